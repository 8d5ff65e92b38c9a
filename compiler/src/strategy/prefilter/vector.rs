//! Chooses the cheapest scan for a set of openings. Costs are in cycles for each byte of haystack.

use std::rc::Rc;

use baked_regex_runtime::engine::{Bucket, MAX_OFFSET, Masked};

use super::bloom::FALSE_HITS;
use super::openings::Opening;
use crate::alphabet::bytes::{Bytes, Rectangle};
use crate::alphabet::frequency::Script;
use crate::collections::Cheapest;
use crate::strategy::cost::{self, RAREST};
use crate::strategy::plan::{Bloom, Confirm, Prefilter, Test};

/// The fewest hits to expect of merged openings. They allow the same bytes at many offsets, and
/// such bytes come in runs.
const BLURRED_RATE: f64 = 0.005;
const BUCKETS: usize = 8;
/// The most rectangle sequences to sort into buckets.
const MAX_PIECES: usize = 64;

/// The most words that confirm a stop.
const MAX_CONFIRMING: usize = 8;
/// A word that tests this many bits refutes nearly all that several longer ones would.
const TELLING_BITS: u32 = 32;
/// A column with more bytes than this tells nothing about any of them.
const SPELLED: u32 = 4;
/// What is added to the share of each masked probe but the first.
const COMPANY: f64 = 0.06;
/// How much of its share in the pattern a byte is given. The correlation of probes adds the rest.
const HABIT: f64 = 0.25;

#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub prefilter: Rc<Prefilter>,
    /// The cost of the scan and of handling what it finds.
    pub cost: f64,
    /// The share of positions at which it should stop.
    pub rate: f64,
}

impl Choice {
    /// How far past a position the scan may read.
    pub fn reach(&self) -> usize {
        let last = match &self.prefilter.test {
            Test::Masked(probes) => probes.iter().map(|probe| probe.offset).max(),
            Test::Teddy(probes) => probes.iter().map(|probe| probe.offset).max(),
            Test::Run(_, _, len, _) => Some(len - 1),
            Test::Bloom(_) => None,
        };
        let rare = self.prefilter.rare.map_or(0, |probe| probe.offset as usize);
        last.map_or(super::bloom::MAX_LEN, usize::from).max(rare)
    }
}

struct Chooser<'c> {
    /// The distinct openings, cut to the length of the shortest.
    openings: Vec<&'c [Bytes]>,
    /// The bytes that some opening allows at each offset which all have.
    columns: Vec<Bytes>,
    script: Script,
    /// Shares beyond those of the script.
    habits: Vec<(u8, f64)>,
    /// The probe that is best alone.
    rare: Option<Masked>,
    /// The cycles spent on each position that passes.
    hit_cost: f64,
    /// What confirms a stop, and the share of positions that it passes.
    confirm: (Confirm, f64),
    best: Choice,
}

/// `filter` tells apart the openings, if they are blurred, and passes a share of the positions.
pub(super) fn choose(
    openings: &[Opening],
    blurred: bool,
    filter: Option<&(Bloom, f64)>,
    script: Script,
    hit_cost: f64,
) -> Option<Choice> {
    let width = openings
        .iter()
        .map(|opening| opening.bytes.len())
        .collect::<Vec<_>>()
        .into_iter()
        .min()
        .filter(|&width| width > 0)?
        .min(MAX_OFFSET + 1);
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
    let prefilter = Prefilter {
        test: Test::Run(columns[0], Bytes::NONE, 1, false),
        confirm: Confirm::None,
        rare: None,
    };
    let best = Choice { prefilter: Rc::new(prefilter), cost: f64::INFINITY, rate: 1.0 };
    let (words, rate) = confirming(openings, script);
    let confirm = match filter.filter(|filter| filter.1 - FALSE_HITS < rate) {
        Some((filter, rate)) => (Confirm::Bloom(filter.clone()), *rate),
        None => (Confirm::Words(words), rate),
    };
    let (habits, rare) = (habits(&columns), rarest(&columns, script));
    let mut chooser =
        Chooser { openings: distinct, columns, script, habits, rare, hit_cost, confirm, best };
    chooser.masked();
    chooser.run();
    chooser.buckets(if blurred { BLURRED_RATE } else { 0.0 });
    if let Some((filter, rate)) = filter {
        (chooser.confirm.1, chooser.rare) = (1.0, None);
        chooser.consider(cost::BLOOM, *rate, Test::Bloom(filter.clone()));
    }
    let Chooser { mut best, columns, .. } = chooser;
    if let Some(test) = as_buckets(&best.prefilter.test, &columns) {
        Rc::make_mut(&mut best.prefilter).test = test;
    }
    Some(best)
}

/// A short run as buckets, which are quicker, if they are enough to spell out its `columns`. A
/// repeat of characters outside ASCII stays a run, which can count those.
fn as_buckets(test: &Test, columns: &[Bytes]) -> Option<Test> {
    let &Test::Run(first, later, len, _) = test else { return None };
    let len = len as usize;
    if len > cost::TEDDY.len() || later.high != 0 && later.contains(first) {
        return None;
    }
    let sets: Vec<_> = columns[..len].iter().map(|column| column.rectangles()).collect();
    let fits = sets.iter().map(Vec::len).product::<usize>() <= BUCKETS;
    fits.then(|| teddy(&sequences(sets), 0..len))
}

/// The probe for the rarest of `columns` that is one byte, or one letter in both cases. Habits do
/// not count: a leap that they defeat costs little.
fn rarest(columns: &[Bytes], script: Script) -> Option<Masked> {
    let narrow = columns.iter().enumerate().filter(|(_, column)| column.len() <= 2);
    let probes = narrow.map(|(offset, &column)| masked(offset, column));
    let probes = probes.filter(|(probe, _)| probe.ignore.count_ones() <= 1);
    Some(probes.cheapest(|&(_, allowed)| script.share_within(allowed))?.0)
}

/// A byte that the pattern repeats is likely to be as common in its texts, as in DNA or padding.
fn habits(columns: &[Bytes]) -> Vec<(u8, f64)> {
    let mut counts: Vec<(u8, f64)> = Vec::new();
    for column in columns.iter().filter(|column| column.len() <= SPELLED) {
        for byte in column.members() {
            let weight = 1.0 / column.len() as f64;
            match counts.iter_mut().find(|(known, _)| *known == byte) {
                Some((_, count)) => *count += weight,
                None => counts.push((byte, weight)),
            }
        }
    }
    counts.retain(|&(_, count)| count > 1.0);
    counts
        .iter()
        .map(|&(byte, count)| (byte, HABIT * (count - 1.0) / columns.len() as f64))
        .collect()
}

/// The masks and values that the first eight bytes of `openings` fit, and the share of positions
/// that fit one. The most alike are merged where they are too many, or little is lost.
fn confirming(openings: &[Opening], script: Script) -> (Vec<[u64; 2]>, f64) {
    let mut words: Vec<[u64; 2]> = Vec::new();
    for opening in openings {
        let mut word = [0; 2];
        for (offset, &bytes) in opening.bytes.iter().enumerate().take(8) {
            let (probe, _) = masked(offset, bytes);
            word[0] |= (!probe.ignore as u64) << (8 * offset);
            word[1] |= ((probe.value & !probe.ignore) as u64) << (8 * offset);
        }
        if !words.contains(&word) {
            words.push(word);
        }
    }
    // Neighbours in order are the most alike.
    words.sort_by_key(|word| word[1].swap_bytes());
    let joined = |[a, b]: [[u64; 2]; 2]| {
        let mask = a[0] & b[0] & !(a[1] ^ b[1]);
        [mask, a[1] & mask]
    };
    loop {
        let kept = |&i: &usize| joined([words[i - 1], words[i]])[0].count_ones();
        let merges = |i: &usize| words.len() > MAX_CONFIRMING || kept(i) >= TELLING_BITS;
        let Some(i) = (1..words.len()).max_by_key(kept).filter(merges) else { break };
        words[i - 1] = joined([words[i - 1], words.remove(i)]);
    }
    let rate = |&[mask, value]: &[u64; 2]| {
        let passing = |offset: usize| {
            let (kept, value) = ((mask >> (8 * offset)) as u8, (value >> (8 * offset)) as u8);
            let (low, high) = (fitting(!kept & 15, value & 15), fitting(!kept >> 4, value >> 4));
            (script.share_within(Rectangle { low, high }).max(RAREST)
                * if offset > 0 { 3.0 } else { 1.0 })
            .min(1.0)
        };
        (0..8).map(passing).product::<f64>()
    };
    let rate = words.iter().map(rate).sum();
    (words, rate)
}

/// The probe that allows `bytes` and the fewest others, and all that it allows.
fn masked(offset: usize, bytes: Bytes) -> (Masked, Rectangle) {
    let all = bytes.rectangles().into_iter().fold(Rectangle::default(), Rectangle::around);
    let ((low_ignore, low_value), (high_ignore, high_value)) = (cube(all.low), cube(all.high));
    let probe = Masked {
        offset: offset as u8,
        ignore: high_ignore << 4 | low_ignore,
        value: high_value << 4 | low_value,
    };
    (
        probe,
        Rectangle { low: fitting(low_ignore, low_value), high: fitting(high_ignore, high_value) },
    )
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
    /// The share of the haystack's bytes that a probe for `allowed` passes.
    fn share(&self, allowed: Rectangle) -> f64 {
        let mut share = self.script.share_within(allowed);
        for &(byte, more) in &self.habits {
            share += if allowed.low >> (byte & 15) & allowed.high >> (byte >> 4) & 1 == 1 {
                more
            } else {
                0.0
            };
        }
        share.clamp(RAREST, 1.0)
    }

    fn consider(&mut self, scan_cost: f64, rate: f64, test: Test) {
        let (confirm, confirmed) = match self.confirm {
            // Most of what a filter passes is chance, which the scan has no part in.
            (ref filter @ Confirm::Bloom(_), passed) => {
                (filter, (passed - FALSE_HITS * (1.0 - rate)).min(passed))
            }
            (ref words, passed) => (words, passed),
        };
        let confirms = !matches!(test, Test::Run(..)) && confirmed < rate / 2.0;
        let stops = if confirms {
            rate * cost::REFUTED + confirmed * self.hit_cost
        } else {
            rate * self.hit_cost
        };
        if scan_cost + stops < self.best.cost {
            let confirm = if confirms { confirm.clone() } else { Confirm::None };
            let rare = self.rare.filter(|_| scan_cost > cost::MASKED[0]);
            self.best = Choice {
                prefilter: Rc::new(Prefilter { test, confirm, rare }),
                cost: scan_cost + stops,
                rate,
            };
        }
    }

    fn masked(&mut self) {
        let narrow = self.columns.iter().enumerate().filter(|(_, column)| column.len() <= 16);
        let priced = |(offset, &column): (usize, &Bytes)| {
            let (probe, allowed) = masked(offset, column);
            (probe, self.share(allowed))
        };
        let mut options: Vec<(Masked, f64)> = narrow.map(priced).collect();
        let (mut probes, mut offsets, mut rate) = (Vec::<Masked>::new(), Vec::new(), 1.0);
        for cost in cost::MASKED {
            let passing = |(probe, share): &(Masked, f64)| {
                // However rare a byte is, some text has it wherever it has the others.
                let least = if offsets.is_empty() { 0.0 } else { COMPANY };
                (share + least) * correlation(probe.offset as usize, &offsets)
            };
            let shares: Vec<f64> = options.iter().map(passing).collect();
            let Some(best) = (0..options.len()).cheapest(|&option| shares[option]) else {
                return;
            };
            rate *= shares[best].min(1.0);
            probes.push(options.remove(best).0);
            offsets.push(probes[probes.len() - 1].offset as usize);
            self.consider(cost, rate, Test::Masked(probes.clone()));
        }
    }

    fn run(&mut self) {
        /// Long runs of letters are rarer than their shares suggest, since words are short.
        const DECAY: f64 = 0.85;
        let (first, mut later) = (self.columns[0], Bytes::NONE);
        for len in 1..=self.columns.len().min(16) {
            later = if len > 1 { later.union(self.columns[len - 1]) } else { later };
            let share = self.script.share(later).max(RAREST);
            let each = if share < 0.9 { share * DECAY } else { share };
            let rate = self.script.share(first).max(RAREST) * each.powi(len as i32 - 1);
            // Masked probes make the same test of a few single bytes more quickly. Where other
            // single bytes follow, `masked` is the better judge of them.
            let is_last = self.columns[len..].iter().all(|column| column.len() > 1);
            if len <= cost::MASKED.len() && first.len() == 1 && later.len() <= 1 && is_last {
                let probes =
                    (0..len).map(|offset| masked(offset, self.columns[offset]).0).collect();
                self.consider(cost::MASKED[len - 1], rate, Test::Masked(probes));
                continue;
            }
            let is_long = len > cost::MASKED.len() && later.contains(first);
            let cost = if is_long { cost::LONG_RUN } else { cost::RUN };
            self.consider(cost, rate, Test::Run(first, later, len as u8, false));
        }
    }

    fn buckets(&mut self, least: f64) {
        if self.best.cost <= cost::TEDDY[0] {
            return;
        }
        let share = |&bytes: &Bytes| {
            let habits = self.habits.iter().filter(|(byte, _)| bytes.meets(Bytes::single(*byte)));
            habits.fold(self.script.share(bytes), |share, (_, more)| share + more)
        };
        let shares = |opening: &&[Bytes]| opening.iter().map(share).collect::<Vec<_>>();
        let shares: Vec<Vec<f64>> = self.openings.iter().map(shares).collect();
        let (mut rates, mut offsets) = (vec![1.0; shares.len()], Vec::new());

        let mut penalty = 1.0;
        for cost in cost::TEDDY {
            let passing = |offset: usize| {
                let mut sum = 0.0;
                for (opening, shares) in shares.iter().enumerate() {
                    sum += rates[opening] * shares[offset];
                }
                (sum * correlation(offset, &offsets), offset)
            };
            let unused = (0..self.columns.len()).filter(|offset| !offsets.contains(offset));
            let Some((least_rate, offset)) =
                unused.map(passing).cheapest(|option| option.0).filter(|_| cost < self.best.cost)
            else {
                return;
            };
            let hopeful = cost + (least_rate * penalty).min(1.0) * cost::REFUTED < self.best.cost;
            for (opening, shares) in shares.iter().enumerate() {
                rates[opening] *= shares[offset];
            }
            penalty *= correlation(offset, &offsets);
            offsets.push(offset);
            if hopeful {
                let buckets = self.sort_into_buckets(&offsets);
                let rate: f64 = buckets.iter().map(|bucket| self.rate(bucket)).sum();
                let test = teddy(&buckets, offsets.iter().copied());
                self.consider(cost, (rate * penalty).clamp(least, 1.0), test);
            }
        }
    }

    fn rate(&self, bucket: &[Rectangle]) -> f64 {
        let (mut rate, mut probe) = (1.0, 0);
        while probe < bucket.len() {
            rate *= self.share(bucket[probe]);
            probe += 1;
        }
        rate
    }

    /// Covers the openings at `offsets` with eight sequences of rectangles that pass little else.
    fn sort_into_buckets(&self, offsets: &[usize]) -> Vec<Vec<Rectangle>> {
        let mut pieces: Vec<(f64, Vec<Rectangle>)> = Vec::new();
        for opening in &self.openings {
            let mut count = self.openings.len();
            let sets = offsets.iter().map(|&offset| {
                let rectangles = opening[offset].rectangles();
                if count * rectangles.len() > MAX_PIECES {
                    return vec![
                        rectangles.into_iter().fold(Rectangle::default(), Rectangle::around),
                    ];
                }
                count *= rectangles.len();
                rectangles
            });
            for piece in sequences(sets.collect()) {
                pieces.push((self.rate(&piece), piece));
            }
        }
        // The commonest pieces get buckets first; each later one goes where it adds least.
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut buckets: Vec<(f64, Vec<Rectangle>)> = Vec::new();
        for (alone, piece) in pieces {
            let joined = |(place, (rate, bucket)): (usize, &(f64, Vec<Rectangle>))| {
                let joined: Vec<Rectangle> =
                    (0..piece.len()).map(|probe| bucket[probe].around(piece[probe])).collect();
                (self.rate(&joined) - rate, place, joined)
            };
            match buckets.iter().enumerate().map(joined).cheapest(|option| option.0) {
                Some((added, place, joined))
                    if buckets.len() == BUCKETS || added <= 1.01 * alone =>
                {
                    buckets[place] = (buckets[place].0 + added, joined);
                }
                _ => buckets.push((alone, piece)),
            }
        }
        buckets.iter().map(|(_, bucket)| bucket.clone()).collect()
    }
}

/// Each way to take one rectangle from each of `sets`.
fn sequences(sets: Vec<Vec<Rectangle>>) -> Vec<Vec<Rectangle>> {
    let mut sequences = vec![Vec::new()];
    for set in sets {
        for start in std::mem::take(&mut sequences) {
            sequences.extend(set.iter().map(|&next| [&start[..], &[next]].concat()));
        }
    }
    sequences
}

/// The test for `buckets`, each of which has a rectangle for each of `offsets`.
fn teddy(buckets: &[Vec<Rectangle>], offsets: impl Iterator<Item = usize>) -> Test {
    let probe = |(probe, offset): (usize, usize)| {
        let column: Vec<Rectangle> = buckets.iter().map(|bucket| bucket[probe]).collect();
        let (low, high) = Rectangle::tables(&column);
        Bucket { offset: offset as u8, low, high }
    };
    Test::Teddy(offsets.enumerate().map(probe).collect())
}

/// The bits in which `nibbles` differ, and any of them with those bits set.
fn cube(nibbles: u16) -> (u8, u8) {
    let (first, mut rest, mut ignore) = (nibbles.trailing_zeros() as u8 & 15, nibbles, 0);
    while rest != 0 {
        (ignore, rest) = (ignore | (rest.trailing_zeros() as u8 ^ first), rest & (rest - 1));
    }
    (ignore, first | ignore)
}

/// The nibbles that equal `value` but for the bits of `ignore`.
fn fitting(ignore: u8, value: u8) -> u16 {
    let (mut nibbles, mut bit) = (1 << (value & !ignore), 1);
    while bit <= ignore {
        nibbles |= nibbles << (ignore & bit);
        bit *= 2;
    }
    nibbles
}
