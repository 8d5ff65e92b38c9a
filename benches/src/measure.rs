//! Checks that the engines agree on a workload, then times them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::engines::{self, Pass};
use crate::hyperscan;
use crate::text::{self, Haystack};
use crate::workloads::{Group, Workload};

/// The least time that an engine runs for in one round.
const TURN: Duration = Duration::from_millis(10);
/// A workload with a very slow engine gets no more rounds after this long.
const TIME_LIMIT: Duration = Duration::from_secs(3);

/// Speeds in MB/s, each the best of its rounds.
pub struct Measurement {
    pub name: &'static str,
    pub baked: f64,
    /// Through `captures_iter!`, if the workload has that form.
    pub typed: Option<f64>,
    /// The peer that is written in Rust, PCRE2's JIT and Hyperscan: each if it is installed, takes
    /// the pattern and gives the same answer.
    pub peers: [Option<f64>; 3],
}

impl Measurement {
    /// How many times as fast as each peer the baked pattern is.
    pub fn ratios(&self) -> [Option<f64>; 3] {
        self.peers.map(|peer| Some(self.baked / peer?))
    }

    /// How many times as fast as PCRE2's JIT the typed macro is.
    pub fn typed_ratio(&self) -> Option<f64> {
        Some(self.typed? / self.peers[1]?)
    }
}

/// The measurements of one group.
pub struct Results {
    pub group: &'static Group,
    pub rows: Vec<Measurement>,
}

impl Results {
    pub fn peer_names(&self) -> [&'static str; 2] {
        [engines::rust_peer_name(self.group), "PCRE2 JIT"]
    }

    /// The ratios to each peer.
    pub fn ratios(&self) -> [Vec<f64>; 3] {
        [0, 1, 2].map(|peer| self.rows.iter().filter_map(|row| row.ratios()[peer]).collect())
    }

    pub fn geometric_means(&self) -> [Option<f64>; 3] {
        self.ratios().map(|ratios| geometric_mean(&ratios))
    }
}

pub fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (!ratios.is_empty()).then(|| (logarithms / ratios.len() as f64).exp())
}

pub fn measure(
    group: &Group,
    workload: &Workload,
    seed: u64,
    rounds: u32,
) -> Result<Measurement, String> {
    let text = text::generate(workload.generator, seed);
    let haystack = Haystack::new(&text);

    let mut rust_peer = engines::rust_peer(group, workload);
    let (expected, answer) = (rust_peer(&haystack), (workload.baked)(&haystack));
    if answer != expected {
        let peer = engines::rust_peer_name(group);
        return Err(format!("baked-regex gives {answer:?}, and {peer} gives {expected:?}"));
    }
    if expected.count == 0 {
        return Err("nothing matches, so the answers show nothing".into());
    }

    let mut passes: Vec<Pass> = vec![Box::new(workload.baked), rust_peer];
    for mut pass in [false, true].into_iter().filter_map(|mode| engines::pcre2(workload, mode)) {
        if pass(&haystack) == expected {
            passes.push(pass);
        }
    }
    let first_hyperscan = passes.len();
    for mut pass in [false, true].into_iter().filter_map(|mode| hyperscan::pass(workload, mode)) {
        if pass(&haystack).count == expected.count {
            passes.push(pass);
        }
    }
    if let Some(typed) = &workload.typed {
        let (expected, answer) = (typed.expected(workload.task, &haystack), (typed.run)(&haystack));
        if answer != expected {
            return Err(format!(
                "the typed macro gives {answer:?}, and `regex!` gives {expected:?}"
            ));
        }
        passes.push(Box::new(typed.run));
    }
    let mut speeds = race(&mut passes, &haystack, rounds);
    let typed = speeds.pop_if(|_| workload.typed.is_some());
    let best = |speeds: &[f64]| speeds.iter().copied().reduce(f64::max);
    let (pcre2, hyperscan) = speeds[2..].split_at(first_hyperscan - 2);
    let peers = [Some(speeds[1]), best(pcre2), best(hyperscan)];
    Ok(Measurement { name: workload.name, baked: speeds[0], typed, peers })
}

/// The engines take turns, so that a change in the machine's speed touches them all.
pub fn race(passes: &mut [Pass], haystack: &Haystack, rounds: u32) -> Vec<f64> {
    let mut best = vec![0.0; passes.len()];
    let started = Instant::now();
    for _ in (0..rounds).take_while(|&round| round < 3 || started.elapsed() < TIME_LIMIT) {
        for (pass, best) in passes.iter_mut().zip(&mut best) {
            *best = speed(pass, haystack).max(*best);
        }
    }
    best
}

fn speed(pass: &mut Pass, haystack: &Haystack) -> f64 {
    let (started, mut bytes) = (Instant::now(), 0);
    loop {
        black_box(pass(black_box(haystack)));
        bytes += haystack.text.len();
        let elapsed = started.elapsed();
        if elapsed >= TURN {
            return bytes as f64 / 1e6 / elapsed.as_secs_f64();
        }
    }
}
