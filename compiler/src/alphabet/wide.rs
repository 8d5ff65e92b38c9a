//! The tables that take a non-ASCII point to a key: see [`Wide`].
//!
//! They depend only on where the sets' bounds lie, not on which side is inside, so `\w`, `\W` and
//! `[\w.-]` give the same bytes, and a program links them once.

use std::sync::{Arc, Mutex, PoisonError};

use baked_regex_runtime::engine::Wide;

use super::index::Index;
use super::symbols::led_by;
use crate::collections::CharSet;
use crate::collections::Partition;
use crate::error::ErrorKind;

/// A set with this many bounds gets a layer of its own, which other patterns can share.
const SHARED_BOUNDS: usize = 32;
const MAX_SHARED_LAYERS: usize = 4;
const CACHED_MAPS: usize = 32;
/// The most bounds that a lookup walks past after a mark. Fewer would be quicker, and take more flash.
const LONGEST_WALK: usize = 31;

/// What is left of [`crate::limits::CLASS_WORK`].
pub(super) struct Work(pub usize);

impl Work {
    pub fn spend(&mut self, amount: usize) -> Result<(), ErrorKind> {
        self.0 = self.0.checked_sub(amount).ok_or(ErrorKind::ClassesTooLarge)?;
        Ok(())
    }
}

/// A step function on points.
#[derive(Debug)]
pub(crate) struct Steps {
    bounds: Vec<u32>,
    /// The bounds as a [`Layer`](baked_regex_runtime::engine::Layer) holds them.
    pub marks: Vec<u8>,
    pub gaps: Vec<u8>,
    /// The value after each number of bounds; if empty, it alternates between 0 and `weight`.
    pub values: Vec<u32>,
    pub weight: u32,
}

impl Steps {
    fn new(bounds: Vec<u32>, values: Vec<u32>, weight: u32) -> Self {
        let (mut marks, mut gaps) = (Vec::new(), Vec::new());
        let (mut previous, mut walk) = (0, LONGEST_WALK);
        for &bound in &bounds {
            if bound - previous <= u8::MAX as u32 && walk < LONGEST_WALK {
                gaps.push((bound - previous) as u8);
                walk += 1;
            } else {
                marks.extend_from_slice(&bound.to_le_bytes()[..3]);
                marks.extend_from_slice(&(gaps.len() as u16).to_le_bytes());
                walk = 0;
            }
            previous = bound;
        }
        Self { bounds, marks, gaps, values, weight }
    }
}

#[derive(Debug)]
pub(crate) struct WideMap {
    pub layers: Vec<Steps>,
    /// The first point of each run of points with one key, and that key.
    pub runs: Vec<(u32, u32)>,
    /// For each byte that starts characters, their keys.
    pub keys_by_lead: Vec<(u8, Vec<u32>)>,
    /// The first point of each key that occurs, and that key, in rising order of point.
    pub samples: Vec<(u32, u32)>,
    /// One more than the highest key.
    pub keys: usize,
    pub index: Option<Index>,
}

impl WideMap {
    /// The map that tells apart whatever `sets` do among the points from 0x80 to before `end`.
    pub(super) fn new(sets: &[CharSet], end: u32, work: &mut Work) -> Result<Arc<Self>, ErrorKind> {
        type Cache = Vec<(Vec<Vec<u32>>, Arc<WideMap>)>;
        static CACHE: Mutex<Cache> = Mutex::new(Vec::new());

        let mut lists: Vec<Vec<u32>> = Vec::new();
        for set in sets.iter().filter(|set| !set.is_ascii()) {
            let mut bounds = inner_bounds(set, end);
            let strays = bounds.split_off(bounds.partition_point(|&bound| bound < Wide::STRAY));
            // A list that is cut off must say whether its last range runs on into the strays.
            if bounds.len() < SHARED_BOUNDS {
                bounds.extend(strays);
            } else if !strays.is_empty() || end > Wide::STRAY {
                lists.push(vec![Wide::STRAY]);
                lists.push(strays);
            }
            lists.push(bounds);
        }
        lists.retain(|bounds| !bounds.is_empty());
        // Equal lists are the rule, and testing for that is far quicker than ordering them.
        lists.sort_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        lists.dedup();

        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, map)) = cache.iter().find(|(known, _)| *known == lists) {
            return Ok(map.clone());
        }
        let map = Arc::new(Self::from_layers(layers(&lists, work)?));
        cache.truncate(CACHED_MAPS);
        cache.insert(0, (lists, map.clone()));
        Ok(map)
    }

    fn from_layers(layers: Vec<Steps>) -> Self {
        let mut passed = vec![0; layers.len()];
        let (mut runs, mut point) = (Vec::new(), 0x80);
        while point != u32::MAX {
            let (mut key, mut next) = (0, u32::MAX);
            for (layer, passed) in layers.iter().zip(&mut passed) {
                *passed += (layer.bounds.get(*passed) == Some(&point)) as usize;
                key +=
                    layer.values.get(*passed).copied().unwrap_or(*passed as u32 % 2 * layer.weight);
                next = next.min(layer.bounds.get(*passed).copied().unwrap_or(u32::MAX));
            }
            runs.push((point, key));
            point = next;
        }
        let keys = runs.iter().map(|&(_, key)| key as usize + 1).max().unwrap_or(1);
        let mut seen = vec![false; keys];
        let first_of_key =
            |&(_, key): &(u32, u32)| !std::mem::replace(&mut seen[key as usize], true);
        let samples = runs.iter().copied().filter(first_of_key).collect::<Vec<_>>();
        let index = Index::new(&runs, keys);
        Self { layers, keys_by_lead: keys_by_lead(&runs), runs, samples, keys, index }
    }
}

/// The bounds of `set` between non-ASCII points that can occur. Surrogates cannot.
fn inner_bounds(set: &CharSet, end: u32) -> Vec<u32> {
    let bounds = set.bounds();
    let place = |point| bounds.partition_point(|&bound| bound < point);
    let mut inner = bounds[place(0x81)..place(0xD800)].to_vec();
    if (place(0xE001) - place(0xD800)) % 2 == 1 {
        inner.push(0xE000);
    }
    inner.extend_from_slice(&bounds[place(0xE001)..place(end)]);
    inner
}

/// The longest lists alternate in layers of their own; one more layer holds the rest.
fn layers(lists: &[Vec<u32>], work: &mut Work) -> Result<Vec<Steps>, ErrorKind> {
    let long = lists.iter().take_while(|bounds| bounds.len() >= SHARED_BOUNDS).count();
    let mut shared = if long <= MAX_SHARED_LAYERS { long } else { 0 };
    let mut rest = merged(&lists[shared..], 1 << shared, work)?;
    // Keys must fit a byte for the fast table, and merging all lists leaves none unused.
    if shared > 0 && rest.values.iter().any(|&value| value > 255) {
        (shared, rest) = (0, merged(lists, 1, work)?);
    }
    let own = |(bit, bounds): (usize, &Vec<u32>)| Steps::new(bounds.clone(), Vec::new(), 1 << bit);
    let mut layers: Vec<Steps> = lists[..shared].iter().enumerate().map(own).collect();
    if rest.bounds.len() > u16::MAX as usize
        || lists[..shared].iter().any(|list| list.len() > u16::MAX as usize)
    {
        return Err(ErrorKind::ClassesTooLarge);
    }
    if !rest.bounds.is_empty() {
        layers.push(rest);
    }
    Ok(layers)
}

/// One layer whose values, multiples of `scale`, tell apart whatever `lists` do.
fn merged(lists: &[Vec<u32>], scale: u32, work: &mut Work) -> Result<Steps, ErrorKind> {
    work.spend(lists.iter().map(|list| 8 * list.len()).sum())?;
    let mut bounds = lists.concat();
    bounds.sort();
    bounds.dedup();
    let mut intervals = Partition::new(bounds.len() + 1);
    let after = |bound: &u32| bounds.partition_point(|other| other <= bound) as u32;
    for list in lists {
        let mut inside = Vec::new();
        for pair in list.chunks(2) {
            inside.extend(after(&pair[0])..pair.get(1).map_or(bounds.len() as u32 + 1, after));
        }
        work.spend(inside.len())?;
        intervals.split(&inside);
    }
    let values = intervals.finish().0.iter().map(|value| value * scale).collect::<Vec<_>>();
    Ok(Steps::new(bounds, values, 0))
}

fn keys_by_lead(runs: &[(u32, u32)]) -> Vec<(u8, Vec<u32>)> {
    let keys = |lead: u8| {
        let (first, last) = led_by(lead as u32)?;
        let run_of = |point| runs.partition_point(|run| run.0 <= point).saturating_sub(1);
        let mut keys: Vec<u32> =
            runs[run_of(first)..=run_of(last)].iter().map(|run| run.1).collect();
        keys.sort_unstable();
        keys.dedup();
        Some((lead, keys))
    };
    (0x80..=0xFF).filter_map(keys).collect()
}

#[cfg(test)]
mod tests {
    use baked_regex_runtime::engine::Layer;

    use super::*;

    #[test]
    fn a_layer_changes_its_value_at_each_bound_and_nowhere_else() {
        let word = inner_bounds(&crate::unicode::word(), Wide::STRAY);
        let around_a_byte = vec![0x81, 0x180, 0x280, 0x281, 0xFFFF, 0x1_0000, Wide::STRAY + 383];
        for bounds in [word, around_a_byte, (0x81..0x181).collect(), Vec::new()] {
            let Steps { marks, gaps, .. } = Steps::new(bounds.clone(), Vec::new(), 0);
            let values: Vec<u8> = (0..=bounds.len() as u16).flat_map(u16::to_le_bytes).collect();
            let layer = Layer { marks: &marks, gaps: &gaps, values: &values, weight: 0 };
            let near_bounds = bounds.iter().flat_map(|&bound| bound - 1..=bound + 1);
            for point in near_bounds.chain((0x80..Wide::STRAY).step_by(97)) {
                assert_eq!(layer.value(point), bounds.partition_point(|&bound| bound <= point));
            }
        }
    }
}
