//! Plain loops in place of the parts of `std` that are dear to compile: see the crate's docs.

use super::sort::{order_by, order_of};

/// Operations on slices that cost one small function for each closure.
pub trait PlainSlice<T> {
    /// `iter().map(f).collect()`.
    fn map_vec<'a, U>(&'a self, f: impl FnMut(&'a T) -> U) -> Vec<U>
    where
        T: 'a;

    /// `iter().map(f).sum()`.
    fn sum_of<'a, U: Default + std::ops::AddAssign>(&'a self, f: impl FnMut(&'a T) -> U) -> U
    where
        T: 'a;

    /// `iter().filter(test).count()`.
    fn count_of(&self, test: impl FnMut(&T) -> bool) -> usize;

    /// `iter().map(f).fold(first, combine)`.
    fn fold_of<U>(&self, f: impl FnMut(&T) -> U, first: U, combine: fn(U, U) -> U) -> U;

    /// A stable sort by an integer.
    fn sort_on(&mut self, key: fn(&T) -> u64);

    /// A stable sort by whether one item must go before another.
    fn sort_with(&mut self, before: fn(&T, &T) -> bool);
}

impl<T> PlainSlice<T> for [T] {
    fn map_vec<'a, U>(&'a self, mut f: impl FnMut(&'a T) -> U) -> Vec<U> {
        let (mut results, mut i) = (Vec::with_capacity(self.len()), 0);
        while i < self.len() {
            results.push(f(&self[i]));
            i += 1;
        }
        results
    }

    fn sum_of<'a, U: Default + std::ops::AddAssign>(&'a self, mut f: impl FnMut(&'a T) -> U) -> U {
        let (mut sum, mut i) = (U::default(), 0);
        while i < self.len() {
            sum += f(&self[i]);
            i += 1;
        }
        sum
    }

    fn count_of(&self, mut test: impl FnMut(&T) -> bool) -> usize {
        let mut count = 0;
        for item in self {
            count += test(item) as usize;
        }
        count
    }

    fn fold_of<U>(&self, mut f: impl FnMut(&T) -> U, first: U, combine: fn(U, U) -> U) -> U {
        let mut all = first;
        for item in self {
            all = combine(all, f(item));
        }
        all
    }

    fn sort_on(&mut self, key: fn(&T) -> u64) {
        let mut i = 1;
        while i < self.len() && key(&self[i - 1]) <= key(&self[i]) {
            i += 1;
        }
        if i < self.len() {
            arrange(self, &mut order_of(&self.map_vec(key)));
        }
    }

    fn sort_with(&mut self, before: fn(&T, &T) -> bool) {
        let mut order = order_by(self.len(), &|a, b| before(&self[a], &self[b]));
        arrange(self, &mut order);
    }
}

/// Moves item `order[i]` to place `i`, a cycle at a time.
fn arrange<T>(items: &mut [T], order: &mut [usize]) {
    let mut start = 0;
    while start < items.len() {
        let mut place = start;
        while order[place] != start {
            let source = order[place];
            items.swap(place, source);
            order[place] = place;
            place = source;
        }
        order[place] = place;
        start += 1;
    }
}

/// Consumers that call nothing of an iterator but `next`.
pub trait PlainIterator: Iterator + Sized {
    /// `collect::<Vec<_>>()`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// The first of the items with the least `cost`, in the order of `f64::total_cmp`.
    fn cheapest(self, mut cost: impl FnMut(&Self::Item) -> f64) -> Option<Self::Item> {
        let (mut best, mut least) = (None, 0.0);
        for item in self {
            let cost = cost(&item);
            if best.is_none() || cost.total_cmp(&least).is_lt() {
                (best, least) = (Some(item), cost);
            }
        }
        best
    }
}

impl<I: Iterator> PlainIterator for I {}

/// Growing and shrinking a vector.
pub trait PlainVec<T> {
    /// `extend(items)`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);

    /// `retain(test)`.
    fn keep_if(&mut self, test: impl FnMut(&T) -> bool);
}

impl<T> PlainVec<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }

    fn keep_if(&mut self, mut test: impl FnMut(&T) -> bool) {
        let (items, mut kept, mut i) = (self.as_mut_slice(), 0, 0);
        while i < items.len() {
            if test(&items[i]) {
                if kept < i {
                    items.swap(kept, i);
                }
                kept += 1;
            }
            i += 1;
        }
        self.truncate(kept);
    }
}

/// `(0..len).map(f).collect()`.
pub fn tabulate<T>(len: usize, mut f: impl FnMut(usize) -> T) -> Vec<T> {
    let (mut results, mut i) = (Vec::with_capacity(len), 0);
    while i < len {
        results.push(f(i));
        i += 1;
    }
    results
}

/// How many of the `sorted` numbers are at most `limit`.
pub fn rank(sorted: &[u32], limit: u32) -> usize {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        if sorted[middle] <= limit { low = middle + 1 } else { high = middle }
    }
    low
}

/// `pair.map(f)`.
pub fn both<T, U>([first, second]: [T; 2], mut f: impl FnMut(T) -> U) -> [U; 2] {
    [f(first), f(second)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_agree_with_the_standard_stable_sort() {
        for len in 0..=6 {
            for code in 0..4usize.pow(len) {
                let items = tabulate(len as usize, |i| ((code >> (2 * i) & 3) as u64, i));
                let (mut expected, mut on, mut with) = (items.clone(), items.clone(), items);
                expected.sort_by_key(|item| item.0);
                on.sort_on(|item| item.0);
                with.sort_with(|a, b| a.0 < b.0);
                assert_eq!((&on, &with), (&expected, &expected));
            }
        }
    }

    #[test]
    fn the_first_of_equal_costs_is_cheapest() {
        assert_eq!((0..4).cheapest(|&i| [2.0, 1.0, 1.0, 3.0][i]), Some(1));
    }
}
