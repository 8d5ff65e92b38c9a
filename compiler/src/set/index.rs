//! The hash table of a set's literals, and the filter on grams before it.

use std::ops::Range;

use baked_regex_runtime::engine::{Grams, Literals, Trigger};

const BUCKETS: usize = 8;
/// The share of positions that one bucket may let pass because of colliding grams alone.
const COLLISIONS: f64 = 0.003;
/// Fewer entries would save nothing that matters, and more would not stay in the cache.
const ENTRIES: Range<usize> = 512..4096;
/// The values of a byte whose case bit is ignored.
const FOLDED_BYTES: usize = 128;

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

    /// [`Grams::len`] and [`Grams::entries`], unless `size_limit` leaves too few entries.
    pub fn grams(&self, size_limit: usize) -> Option<(u8, Vec<u8>)> {
        let wanted = |bucket: &Range<usize>| {
            let each = if self.key_len(bucket) < self.gram_len { FOLDED_BYTES } else { 1 };
            // With one entry in `sparsity` taken, each offset lets that share pass.
            let passing = |sparsity: usize| {
                (0..self.offsets(bucket)).fold(1.0, |all, _| all / sparsity as f64)
            };
            let sparsity =
                (3..9).map(|power| 1 << power).find(|&sparsity| passing(sparsity) < COLLISIONS);
            each * bucket.len() * sparsity.unwrap_or(256)
        };
        let count = self.buckets.iter().map(wanted).max()?.clamp(ENTRIES.start, ENTRIES.end);
        let count = count.next_power_of_two().min(1 << (size_limit / 8).checked_ilog2()?);
        let mut ruled_out = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0];
        for (bit, bucket) in self.buckets.iter().enumerate() {
            (self.offsets(bucket)..Grams::OFFSETS)
                .for_each(|offset| ruled_out[4 - offset] &= !(1 << bit));
        }
        let (mut entries, grams) =
            (ruled_out.repeat(count), Grams { len: self.gram_len, entries: &[] });
        for (bit, bucket) in self.buckets.iter().enumerate() {
            let mut allow = |gram: u32, offset: usize| {
                entries[8 * (grams.hash(gram) % count) + 4 - offset] &= !(1 << bit);
            };
            for &(len, Trigger { value, .. }) in &self.triggers[bucket.clone()] {
                if len < self.gram_len {
                    (0..=0xFF).for_each(|third| allow(value as u16 as u32 | third << 16, 0));
                } else {
                    (0..self.offsets(bucket))
                        .for_each(|offset| allow((value >> (8 * offset)) as u32, offset));
                }
            }
        }
        Some((self.gram_len, entries))
    }
}
