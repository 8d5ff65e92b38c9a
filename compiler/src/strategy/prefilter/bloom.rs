//! Builds the Bloom filter for a pattern with too many openings for a vector scan to tell apart.

use baked_regex_runtime::engine;

use super::openings::Opening;
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::strategy::Bloom;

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

/// The filter on as many bytes as all `openings` have and a table of `size_limit` can hold, and the
/// share of positions that it should pass.
pub(super) fn choose(
    openings: &[Opening],
    script: Script,
    size_limit: usize,
) -> Option<(Bloom, f64)> {
    let shortest = openings.iter().map(|opening| opening.bytes.len()).min()?.min(MAX_LEN);
    let cased = openings.iter().any(|opening| opening.bytes.iter().any(|bytes| bytes.len() > 1));
    let ignore = if cased { CASE_BIT } else { 0 };
    let most = (SPARE_KEYS + KEYS_PER_OPENING * openings.len()).min(MAX_KEYS).min(size_limit / 4);
    let (len, starts, keys) = (1..=shortest).rev().find_map(|len| {
        let mut starts: Vec<&[Bytes]> =
            openings.iter().map(|opening| &opening.bytes[..len]).collect();
        starts.dedup();
        keys(&starts, ignore, most).map(|keys| (len as u8, starts, keys))
    })?;
    let rate = |start: &&[Bytes]| {
        start
            .iter()
            .fold(1.0 / CORRELATION, |rate, &bytes| rate * CORRELATION * script.share(bytes))
    };
    let filter = engine::Bloom { len, ignore, words: &[] };
    let mut words =
        vec![0; keys.len().next_power_of_two().min(1 << 16).min(1 << (size_limit / 4).ilog2())];
    let mask = words.len() - 1;
    for key in keys {
        let (word, bits) = filter.hash(key);
        words[word & mask] |= bits;
    }
    Some((
        Bloom { len, ignore, words },
        (FALSE_HITS + starts.iter().map(rate).sum::<f64>()).min(1.0),
    ))
}

/// Every spelling of `starts`, unless there are more than `most`.
fn keys(starts: &[&[Bytes]], ignore: u8, most: usize) -> Option<Vec<u64>> {
    let mut keys = Vec::new();
    for start in starts {
        let first = keys.len();
        keys.push(0u64);
        for (offset, &bytes) in start.iter().enumerate() {
            let (values, spellings) = (values(bytes, ignore), first..keys.len());
            if first + spellings.len() * values.len() > most {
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
    }
    Some(keys)
}

/// The distinct members of `bytes` once the bits of `ignore` are cleared.
fn values(bytes: Bytes, ignore: u8) -> Vec<u8> {
    let mut values = Vec::new();
    for value in bytes.members().map(|byte| byte & !ignore) {
        if !values.contains(&value) {
            values.push(value);
        }
    }
    values
}
