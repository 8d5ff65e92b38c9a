//! Chooses the cheapest scan for a set of openings. Costs are in cycles for each byte of haystack.

use baked_regex_runtime::engine::{Bucket, Masked};

use super::bytes::{Bytes, Rectangle};
use super::frequency::Script;
use super::openings::Opening;

/// The cost of each kind of scan, by its number of probes.
const MASKED_COSTS: [f64; 3] = [0.04, 0.05, 0.065];
const BUCKET_COSTS: [f64; 4] = [0.08, 0.13, 0.18, 0.24];
const RUN_COST: f64 = 0.25;
const EVERYWHERE_COST: f64 = 2.5;
/// No single byte is trusted to be rarer than this.
const RAREST: f64 = 0.0015;
/// The fewest hits to expect of merged openings. They allow the same bytes at many offsets, and
/// such bytes come in runs.
const BLURRED_RATE: f64 = 0.005;
const BUCKETS: usize = 8;
/// The most rectangle sequences to sort into buckets.
const MAX_PIECES: usize = 64;

#[derive(Clone, Debug)]
pub(super) enum Scan {
    Everywhere,
    Masked(Vec<Masked>),
    Buckets(Vec<Bucket>),
    Run(Bytes, usize),
    Bloom { len: u8, ignore: u8, words: Vec<u32> },
}

#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub scan: Scan,
    /// The cost of the scan and of handling what it finds.
    pub cost: f64,
}

struct Chooser<'c> {
    /// The distinct openings, cut to the length of the shortest.
    openings: Vec<&'c [Bytes]>,
    /// The bytes that some opening allows at each offset which all have.
    columns: Vec<Bytes>,
    script: Script,
    /// The cycles spent on each position that passes.
    hit_cost: f64,
    best: Choice,
}

pub(super) fn choose(
    openings: &[Opening],
    blurred: bool,
    script: Script,
    hit_cost: f64,
) -> Option<Choice> {
    let width =
        openings.iter().map(|opening| opening.bytes.len()).min().filter(|&width| width > 0)?;
    let mut distinct: Vec<&[Bytes]> = Vec::new();
    for opening in openings {
        if !distinct.contains(&&opening.bytes[..width]) {
            distinct.push(&opening.bytes[..width]);
        }
    }
    let column = |offset: usize| {
        distinct.iter().fold(Bytes::NONE, |all, opening| all.union(opening[offset]))
    };
    let columns: Vec<Bytes> = (0..width).map(column).collect();
    // Going byte by byte is quickest to find what is nearly everywhere, as a vector scan must restart.
    let share = script.share(columns[0]);
    let best = Choice {
        scan: Scan::Everywhere,
        cost: EVERYWHERE_COST * (1.0 - 2.0 * share) + share * hit_cost,
    };
    let mut chooser = Chooser { openings: distinct, columns, script, hit_cost, best };
    chooser.masked();
    chooser.run();
    chooser.buckets(if blurred { BLURRED_RATE } else { 0.0 });
    Some(chooser.best)
}

/// How much less one more probe tells than an independent one would: bytes come in words.
fn correlation(offset: usize, chosen: &[usize]) -> f64 {
    match chosen.iter().map(|other| other.abs_diff(offset)).min() {
        None => 1.0,
        Some(1) => 3.0,
        Some(2) => 2.0,
        Some(_) => 1.5,
    }
}

impl Chooser<'_> {
    fn consider(&mut self, scan_cost: f64, rate: f64, scan: impl FnOnce() -> Scan) {
        let cost = scan_cost + rate * self.hit_cost;
        if cost < self.best.cost {
            self.best = Choice { scan: scan(), cost };
        }
    }

    fn masked(&mut self) {
        let mut options: Vec<(Masked, f64)> = Vec::new();
        for (offset, &column) in
            self.columns.iter().enumerate().filter(|(_, column)| column.len() <= 16)
        {
            let all = column.rectangles().into_iter().fold(Rectangle::default(), Rectangle::around);
            let ((low_ignore, low_value, low), (high_ignore, high_value, high)) =
                (cube(all.low), cube(all.high));
            let probe = Masked {
                offset: offset as u8,
                ignore: high_ignore << 4 | low_ignore,
                value: high_value << 4 | low_value,
            };
            options.push((probe, self.script.share_within(Rectangle { low, high }).max(RAREST)));
        }
        let (mut probes, mut offsets, mut rate) = (Vec::new(), Vec::new(), 1.0);
        for cost in MASKED_COSTS {
            let passing = |(probe, share): &(Masked, f64)| {
                share * correlation(probe.offset as usize, &offsets)
            };
            let Some(best) = (0..options.len())
                .min_by(|&a, &b| passing(&options[a]).total_cmp(&passing(&options[b])))
            else {
                return;
            };
            rate *= passing(&options[best]).min(1.0);
            probes.push(options.remove(best).0);
            offsets.extend(probes.last().map(|probe| probe.offset as usize));
            self.consider(cost, rate, || Scan::Masked(probes.clone()));
        }
    }

    fn run(&mut self) {
        /// Long runs of letters are rarer than their shares suggest, since words are short.
        const DECAY: f64 = 0.85;
        /// The text may be in another script after all, and a set with any of its bytes has them all.
        /// That loses little if the pattern takes letters of every script, and much if it does not.
        const FOREIGN: [f64; 2] = [0.08, 0.003];
        let letters = [0xD0, 0xE4].iter().all(|&lead| self.columns[0].meets(Bytes::single(lead)));
        let mut members = Bytes::NONE;
        for len in 1..=self.columns.len().min(16) {
            members = members.union(self.columns[len - 1]);
            members.high = if members.high == 0 { 0 } else { !0 };
            let share = self.script.share(members);
            let rate = share
                * (1..len)
                    .fold(1.0, |rate, _| rate * if share < 0.9 { share * DECAY } else { share });
            let foreign = if members.high == 0 { 0.0 } else { FOREIGN[letters as usize] };
            self.consider(RUN_COST, rate + foreign, || Scan::Run(members, len));
        }
    }

    fn buckets(&mut self, least: f64) {
        if self.best.cost <= BUCKET_COSTS[0] {
            return;
        }
        let shares =
            |opening: &&[Bytes]| opening.iter().map(|&bytes| self.script.share(bytes)).collect();
        let shares: Vec<Vec<f64>> = self.openings.iter().map(shares).collect();
        let (mut rates, mut offsets) = (vec![1.0; shares.len()], Vec::new());

        let mut penalty = 1.0;
        for cost in BUCKET_COSTS {
            let passing = |offset: usize| {
                let sum: f64 =
                    shares.iter().zip(&rates).map(|(shares, rate)| rate * shares[offset]).sum();
                (sum * correlation(offset, &offsets), offset)
            };
            let unused = (0..self.columns.len()).filter(|offset| !offsets.contains(offset));
            let Some((least_rate, offset)) = unused
                .map(passing)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .filter(|_| cost < self.best.cost)
            else {
                return;
            };
            let hopeful = cost + (least_rate * penalty).min(1.0) * self.hit_cost < self.best.cost;
            rates.iter_mut().zip(&shares).for_each(|(rate, shares)| *rate *= shares[offset]);
            penalty *= correlation(offset, &offsets);
            offsets.push(offset);
            if hopeful {
                let buckets = self.sort_into_buckets(&offsets);
                let rate: f64 = buckets.iter().map(|bucket| self.rate(bucket)).sum();
                let probe = |(probe, &offset): (usize, &usize)| {
                    let (low, high) = Rectangle::tables(
                        &buckets.iter().map(|bucket| bucket[probe]).collect::<Vec<_>>(),
                    );
                    Bucket { offset: offset as u8, low, high }
                };
                let rate =
                    (rate * penalty).clamp(RAREST.powi(offsets.len() as i32).max(least), 1.0);
                self.consider(cost, rate, || {
                    Scan::Buckets(offsets.iter().enumerate().map(probe).collect())
                });
            }
        }
    }

    fn rate(&self, bucket: &[Rectangle]) -> f64 {
        let (mut rate, mut probe) = (1.0, 0);
        while probe < bucket.len() {
            rate *= self.script.share_within(bucket[probe]);
            probe += 1;
        }
        rate
    }

    /// Covers the openings at `offsets` with eight sequences of rectangles that pass little else.
    fn sort_into_buckets(&self, offsets: &[usize]) -> Vec<Vec<Rectangle>> {
        let mut pieces: Vec<(f64, Vec<Rectangle>)> = Vec::new();
        for opening in &self.openings {
            let mut exact = vec![Vec::new()];
            for &offset in offsets {
                let mut rectangles = opening[offset].rectangles();
                if exact.len() * rectangles.len() * self.openings.len() > MAX_PIECES {
                    rectangles =
                        vec![rectangles.into_iter().fold(Rectangle::default(), Rectangle::around)];
                }
                let longer = |piece: &Vec<Rectangle>| {
                    rectangles
                        .iter()
                        .map(|&next| [&piece[..], &[next]].concat())
                        .collect::<Vec<_>>()
                };
                exact = exact.iter().flat_map(longer).collect();
            }
            pieces.extend(exact.into_iter().map(|piece| (self.rate(&piece), piece)));
        }
        // The commonest pieces get buckets first; each later one goes where it adds least.
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut buckets: Vec<(f64, Vec<Rectangle>)> = Vec::new();
        for (alone, piece) in pieces {
            let joined = |(place, (rate, bucket)): (usize, &(f64, Vec<Rectangle>))| {
                let joined: Vec<Rectangle> =
                    bucket.iter().zip(&piece).map(|(a, &b)| a.around(b)).collect();
                (self.rate(&joined) - rate, place, joined)
            };
            match buckets.iter().enumerate().map(joined).min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((added, place, joined))
                    if buckets.len() == BUCKETS || added <= 1.01 * alone =>
                {
                    buckets[place] = (buckets[place].0 + added, joined);
                }
                _ => buckets.push((alone, piece)),
            }
        }
        buckets.into_iter().map(|(_, bucket)| bucket).collect()
    }
}

/// The bits in which `nibbles` differ, any of them with those bits set, and all nibbles that fit.
fn cube(nibbles: u16) -> (u8, u8, u16) {
    let first = nibbles.trailing_zeros() as u8 & 15;
    if nibbles.is_power_of_two() {
        return (0, first, nibbles);
    }
    let ignore = (0..16)
        .filter(|nibble| nibbles >> nibble & 1 == 1)
        .fold(0, |bits, nibble| bits | (nibble ^ first));
    let fitting = (0..16)
        .filter(|nibble| nibble | ignore == first | ignore)
        .fold(0, |all, nibble| all | 1 << nibble);
    (ignore, first | ignore, fitting)
}
