//! The containers that every stage uses. They know nothing of patterns.

mod charset;
mod interner;
mod partition;

pub use charset::CharSet;
pub(crate) use charset::CharSets;
pub(crate) use interner::Interner;
pub use interner::{Map, halves};
pub(crate) use partition::Partition;

/// `min_by_key` for keys that are floating-point numbers.
pub(crate) trait Cheapest: Iterator + Sized {
    /// The first of the items with the least `cost`.
    fn cheapest(self, mut cost: impl FnMut(&Self::Item) -> f64) -> Option<Self::Item> {
        let priced = self.map(|item| (cost(&item), item));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
    }
}

impl<I: Iterator> Cheapest for I {}

/// The place of `item` in a short `list`. A new one is added, unless the list has the `most` items.
pub(crate) fn place_in<T: PartialEq>(list: &mut Vec<T>, item: T, most: usize) -> Option<usize> {
    let place = list.iter().position(|known| *known == item).unwrap_or(list.len());
    if place == list.len() && place < most {
        list.push(item);
    }
    (place < most).then_some(place)
}
