//! The hash table of a set's literals, and the filter on grams before it.

use std::ops::Range;

use baked_regex_runtime::engine::{Grams, Literals, Trigger};

const BUCKETS: usize = 8;
/// Odd numbers with well-mixed bits, of which the hash of grams takes one.
const FACTORS: [u32; 6] =
    [0x9E37_79B1, 0x85EB_CA6B, 0xC2B2_AE35, 0x27D4_EB2F, 0x1656_67B1, 0x2C1B_3C6D];
/// The bytes that text has long runs of, the commonest first.
const FILLERS: &[u8] = b" 0\t-=.*";

/// Triggers, each with the length of its literal, sorted into buckets of like lengths.
pub(super) struct Index {
    triggers: Vec<(u8, Trigger)>,
    buckets: Vec<Range<usize>>,
    gram_len: u8,
}

impl Index {
    pub fn new(mut triggers: Vec<(u8, Trigger)>) -> Self {
        triggers.sort_by_key(|&(len, trigger)| (len, trigger.value.swap_bytes()));
        let gram_len = if triggers.first().is_some_and(|&(len, _)| len >= 6) { 4 } else { 3 };
        let mut index = Self { triggers, buckets: Vec::new(), gram_len };
        // Literals that have as many grams to test share a bucket, or several while some are left.
        let (mut classes, mut start) = (Vec::new(), 0);
        let class = |len: u8| len.min(gram_len + Grams::OFFSETS as u8 - 1);
        for alike in index.triggers.chunk_by(|a, b| class(a.0) == class(b.0)) {
            classes.push((start..start + alike.len(), 1));
            start += alike.len();
        }
        for _ in classes.len()..BUCKETS {
            let burden = |(range, parts): &(Range<usize>, usize)| {
                (range.len() > *parts).then(|| 60 * range.len() / parts / index.offsets(range))
            };
            if let Some(fullest) = classes.iter_mut().max_by_key(|class| burden(class))
                && burden(fullest).is_some()
            {
                fullest.1 += 1;
            }
        }
        for (range, parts) in classes {
            let bound = |part: usize| range.start + range.len() * part / parts;
            index.buckets.extend((0..parts).map(|part| bound(part)..bound(part + 1)));
        }
        index
    }

    /// The length of the shortest literal in `bucket`.
    fn key_len(&self, bucket: &Range<usize>) -> u8 {
        self.triggers[bucket.start].0
    }

    /// How many grams all literals of `bucket` have.
    fn offsets(&self, bucket: &Range<usize>) -> usize {
        (self.key_len(bucket).saturating_sub(self.gram_len) as usize + 1).min(Grams::OFFSETS)
    }

    pub fn key_lens(&self) -> Vec<u8> {
        self.buckets.iter().map(|bucket| self.key_len(bucket)).collect()
    }

    /// [`Literals::heads`] and [`Literals::triggers`].
    pub fn table(&self) -> (Vec<u8>, Vec<u8>) {
        let slots = (2 * self.triggers.len()).next_power_of_two();
        let mut chains = vec![Vec::new(); slots];
        for bucket in &self.buckets {
            for (_, trigger) in &self.triggers[bucket.clone()] {
                chains[Literals::hash(trigger.value, self.key_len(bucket)) % slots]
                    .push(trigger.pack());
            }
        }
        let (mut heads, mut triggers, mut count) = (vec![0; 4], Vec::new(), 0);
        for chain in &chains {
            count += chain.len() as u32;
            heads.extend_from_slice(&count.to_le_bytes());
            triggers.extend_from_slice(chain.as_flattened().as_flattened());
        }
        (heads, triggers)
    }

    /// The filter, apart from its entries, and those. A short literal has only one gram, so a hash
    /// that gives it the entry of a filler would stop the scan all along an indentation.
    pub fn grams(&self) -> (Grams<'static>, Vec<u8>) {
        // A literal of two bytes takes an entry for each third, so that one counts for less.
        let ignore = match self.triggers[0].0 {
            ..=2 => 0xFFE0_2020,
            _ if self.gram_len == 3 => 0xFF20_2020,
            _ => 0x2020_2020,
        };
        let mut best = None;
        for factor in FACTORS {
            let grams = Grams { ignore, factor, entries: &[] };
            let entries = self.entries(&grams);
            let stops = |&filler: &u8| {
                let entry = &entries[8 + 8 * grams.hash(u32::from_ne_bytes([filler; 4]))..][..8];
                entry.iter().fold(0, |ruled_out, buckets| ruled_out | buckets) != u8::MAX
            };
            let harm = FILLERS.iter().fold(0, |harm, filler| 2 * harm + stops(filler) as u32);
            if best.as_ref().is_none_or(|&(least, _, _)| harm < least) {
                best = Some((harm, grams, entries));
            }
            if harm == 0 {
                break;
            }
        }
        best.map(|(_, grams, entries)| (grams, entries)).expect("there is a factor")
    }

    fn entries(&self, grams: &Grams) -> Vec<u8> {
        let mut ruled_out = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0];
        for (bit, bucket) in self.buckets.iter().enumerate() {
            for offset in self.offsets(bucket)..Grams::OFFSETS {
                ruled_out[4 - offset] &= !(1 << bit);
            }
        }
        let mut entries = [vec![0; 8], ruled_out.repeat(Grams::ENTRIES)].concat();
        for (bit, bucket) in self.buckets.iter().enumerate() {
            let mut allow = |gram: u32, offset: usize| {
                entries[8 + 8 * grams.hash(gram) + 4 - offset] &= !(1 << bit);
            };
            for &(len, Trigger { value, .. }) in &self.triggers[bucket.clone()] {
                if len < self.gram_len {
                    for third in 0..0x20 {
                        allow(value as u16 as u32 | third << 16, 0);
                    }
                } else {
                    for offset in 0..self.offsets(bucket) {
                        allow((value >> (8 * offset)) as u32, offset);
                    }
                }
            }
        }
        entries
    }
}
