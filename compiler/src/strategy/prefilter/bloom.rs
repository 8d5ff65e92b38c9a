//! Builds the Bloom filter for a pattern with too many openings for a vector scan.

use baked_regex_runtime::engine::Bloom;

use super::openings::Opening;
use super::vector::Choice;
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::strategy::{Prefilter, Test, cost};

pub(super) const MAX_LEN: usize = 8;
const MAX_KEYS: usize = 1 << 17;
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
        let first = keys.len();
        keys.push(0u64);
        for (offset, &bytes) in opening.bytes[..len].iter().enumerate() {
            let (values, spellings) = (values(bytes, ignore), first..keys.len());
            if first + spellings.len() * values.len() > MAX_KEYS.min(size_limit / 4) {
                return None;
            }
            for key in spellings {
                let shorter = keys[key];
                keys[key] |= (*values.first()? as u64) << (8 * offset);
                keys.extend(
                    values[1..].iter().map(|&value| shorter | (value as u64) << (8 * offset)),
                );
            }
        }
        rate += opening.bytes[..len]
            .iter()
            .fold(1.0 / CORRELATION, |rate, &bytes| rate * CORRELATION * script.share(bytes));
    }
    let filter = Bloom { len: len as u8, ignore, words: &[] };
    let mut words =
        vec![
            0;
            keys.len().next_power_of_two().min(1 << 16).min(1 << (size_limit / 4).max(1).ilog2())
        ];
    let mask = words.len() - 1;
    for key in keys {
        let (word, bits) = filter.hash(key);
        words[word & mask] |= bits;
    }
    let cost = cost::BLOOM + rate.min(1.0) * hit_cost;
    let prefilter = Prefilter { test: Test::Bloom(filter.len, ignore, words), confirm: Vec::new() };
    (len > 0).then_some(Choice { prefilter, cost })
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
