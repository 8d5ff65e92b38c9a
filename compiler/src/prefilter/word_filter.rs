//! Builds the Bloom filter for a pattern with too many openings for a vector scan.

use baked_regex_runtime::engine::Bloom;

use super::bytes::Bytes;
use super::frequency::Script;
use super::openings::Opening;
use super::scanner::{Choice, Scan};

/// The cycles that it takes for each byte.
pub(super) const COST: f64 = 1.8;
pub(super) const MAX_LEN: usize = 8;
const MAX_KEYS: usize = 16_384;
const CASE_BIT: u8 = 0x20;
/// Words share their first letters far more than chance would have it.
const CORRELATION: f64 = 2.0;
/// The share of other positions that pass, at a word for each key.
const FALSE_HITS: f64 = 0.006;

pub(super) fn choose(
    openings: &[Opening],
    script: Script,
    hit_cost: f64,
    size_limit: usize,
) -> Option<Choice> {
    let len = openings.iter().map(|opening| opening.bytes.len()).min()?.min(MAX_LEN);
    let cased = openings.iter().any(|opening| opening.bytes.iter().any(|bytes| bytes.len() > 1));
    let ignore = if cased { CASE_BIT } else { 0 };
    let (mut keys, mut rate) = (Vec::new(), FALSE_HITS);
    for opening in openings {
        let mut spellings = vec![0];
        for (offset, &bytes) in opening.bytes[..len].iter().enumerate() {
            let values = values(bytes, ignore);
            if keys.len() + spellings.len() * values.len() > MAX_KEYS.min(size_limit / 4) {
                return None;
            }
            let longer = |key: &u64| {
                values.iter().map(|&value| key | (value as u64) << (8 * offset)).collect::<Vec<_>>()
            };
            spellings = spellings.iter().flat_map(longer).collect();
        }
        keys.append(&mut spellings);
        rate += opening.bytes[..len]
            .iter()
            .fold(1.0 / CORRELATION, |rate, &bytes| rate * CORRELATION * script.share(bytes));
    }
    let filter = Bloom { len: len as u8, ignore, words: &[] };
    let mut words =
        vec![0; keys.len().next_power_of_two().min(1 << (size_limit / 4).max(1).ilog2())];
    let mask = words.len() - 1;
    for key in keys {
        let (word, bits) = filter.hash(key);
        words[word & mask] |= bits;
    }
    let cost = COST + rate.min(1.0) * hit_cost;
    (len > 0).then_some(Choice { scan: Scan::Bloom { len: filter.len, ignore, words }, cost })
}

/// The distinct members of `bytes` once the bits of `ignore` are cleared.
fn values(bytes: Bytes, ignore: u8) -> Vec<u8> {
    let mut values = Vec::new();
    for (mut bits, base) in [(bytes.ascii, 0), (bytes.high, 0x80)] {
        while bits != 0 {
            let value = (base + bits.trailing_zeros() as u8) & !ignore;
            if !values.contains(&value) {
                values.push(value);
            }
            bits &= bits - 1;
        }
    }
    values
}
