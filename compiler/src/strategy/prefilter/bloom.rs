//! Builds the Bloom filter for a pattern with too many openings for a vector scan to tell apart.

use baked_regex_runtime::engine;

use super::openings::Opening;
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::collections::Cheapest;
use crate::strategy::plan::Bloom;

pub(super) const MAX_LEN: usize = 8;
const MAX_KEYS: usize = 1 << 17;
/// How many keys an opening may stand for on average, and a reserve.
const KEYS_PER_OPENING: usize = 4;
const SPARE_KEYS: usize = 256;
const CASE_BIT: u8 = 0x20;
/// Words share their first letters far more than chance would have it.
const CORRELATION: f64 = 2.0;
/// The share of other positions that pass, at a word for each key.
pub(super) const FALSE_HITS: f64 = 0.006;
/// The most spellings of a long key, and the share of a key's places that one more byte leaves.
const LONG_SPELLINGS: usize = 2;
const DECAY: f64 = 0.3;
/// What it costs to look for a long key, as a share of a stop.
const SECOND_LOOK: f64 = 0.15;

/// The start of an opening.
struct Entry<'e> {
    bytes: &'e [Bytes],
    /// One spelling, with its first byte highest, so that equal starts sort together.
    order: u64,
    /// How many keys it takes at each length.
    spellings: [usize; MAX_LEN + 1],
}

impl<'e> Entry<'e> {
    fn new(opening: &'e Opening, ignore: u8) -> Self {
        let bytes = &opening.bytes[..opening.bytes.len().min(MAX_LEN)];
        let (mut order, mut spellings) = (0, [1usize; MAX_LEN + 1]);
        for (offset, &bytes) in bytes.iter().enumerate() {
            let bytes = folded(bytes, ignore);
            order |= (bytes.members().next().unwrap_or(0) as u64) << (56 - 8 * offset);
            spellings[offset + 1] = spellings[offset].saturating_mul(bytes.len() as usize);
        }
        Self { bytes, order, spellings }
    }

    fn longest_key(&self) -> usize {
        self.spellings[1..=self.bytes.len()].partition_point(|&keys| keys <= LONG_SPELLINGS)
    }
}

/// The filter for `openings` in a table of at most `size_limit`, and the share of positions that it
/// should pass.
pub(super) fn choose(
    openings: &[Opening],
    script: Script,
    size_limit: usize,
) -> Option<(Bloom, f64)> {
    let shortest = openings.iter().map(|opening| opening.bytes.len()).min()?.min(MAX_LEN);
    let cased = openings.iter().any(|opening| opening.bytes.iter().any(|bytes| bytes.len() > 1));
    let ignore = if cased { CASE_BIT } else { 0 };
    let most = (SPARE_KEYS + KEYS_PER_OPENING * openings.len()).min(MAX_KEYS).min(size_limit / 4);

    let mut entries: Vec<Entry> =
        openings.iter().map(|opening| Entry::new(opening, ignore)).collect();
    entries.sort_by_key(|entry| entry.order);
    entries.dedup_by(|a, b| a.bytes == b.bytes);
    let alike = |len: usize| entries.chunk_by(move |a, b| a.bytes[..len] == b.bytes[..len]);
    let keys = |len| alike(len).map(|alike| alike[0].spellings[len]).fold(0, usize::saturating_add);
    let (short, short_keys) =
        (1..=shortest).rev().map(|len| (len, keys(len))).find(|&(_, keys)| keys <= most)?;

    // The share of positions with a short key, by the longest key that can narrow it.
    let mut rates = [0.0; MAX_LEN + 1];
    for alike in alike(short) {
        let share = |rate: f64, &bytes: &Bytes| rate * CORRELATION * script.share(bytes);
        let longest = alike.iter().map(Entry::longest_key).min().unwrap_or(0);
        rates[longest] += alike[0].bytes[..short].iter().fold(1.0 / CORRELATION, share);
    }
    let rate = |long: usize| {
        let (kept, narrowed) = rates.split_at(long);
        let left = SECOND_LOOK + (1.0 - SECOND_LOOK) * DECAY.powi((long - short) as i32);
        kept.iter().sum::<f64>() + left * narrowed.iter().sum::<f64>()
    };
    let long = (short..=MAX_LEN).cheapest(|&long| rate(long))?;

    let is_long = |entry: &Entry| long > short && entry.longest_key() >= long;
    let len = (short_keys + entries.iter().filter(|entry| is_long(entry)).count())
        .next_power_of_two()
        .min(1 << 16);
    let mut words = vec![0; len.min(1 << (size_limit / 4).max(1).ilog2())];
    let (lens, mask) = ([short as u8, long as u8], words.len() - 1);
    let filter = engine::Bloom { lens, ignore, words: &[] };
    for entry in &entries {
        let is_long = is_long(entry);
        for &len in &[short, long][..1 + is_long as usize] {
            spell(&entry.bytes[..len], ignore, 0, &mut |key| {
                let (word, bits, mark) = filter.hash(key, len as u8);
                words[word & mask] |= if is_long { bits } else { bits | mark };
            });
        }
    }
    Some((Bloom { lens, ignore, words }, (FALSE_HITS + rate(long)).min(1.0)))
}

/// Visits each spelling of `start`, put before the bytes of `key`.
fn spell(start: &[Bytes], ignore: u8, key: u64, visit: &mut dyn FnMut(u64)) {
    let Some((&last, before)) = start.split_last() else { return visit(key) };
    for byte in folded(last, ignore).members() {
        spell(before, ignore, key << 8 | byte as u64, visit);
    }
}

/// `bytes` with the bit of `ignore` cleared in each.
fn folded(bytes: Bytes, ignore: u8) -> Bytes {
    const CLEAR: u128 = 0xFFFF_FFFF << 64 | 0xFFFF_FFFF;
    let fold = |bits: u128| if ignore == 0 { bits } else { (bits | bits >> CASE_BIT) & CLEAR };
    Bytes { ascii: fold(bytes.ascii), high: fold(bytes.high) }
}
