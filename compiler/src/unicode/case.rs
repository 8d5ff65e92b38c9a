//! Simple case folding of whole sets.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::property::{known, to_set};
use crate::collections::CharSet;
use crate::tree::Fold;

/// Holds every character that has another case.
static CASED: LazyLock<CharSet> = LazyLock::new(|| known(r"\p{Changes_When_Casemapped}"));

/// The only ASCII letters with a case outside ASCII: the Kelvin sign and the long s.
const BEYOND_ASCII: [(u8, u32); 2] = [(b'k', 0x212A), (b's', 0x17F)];

/// Folding one character takes about as long as merging this many ranges.
const WORK_PER_CHARACTER: usize = 100;

/// The set with every other case of its members added.
pub fn fold(set: &CharSet, fold: Fold) -> CharSet {
    match fold {
        Fold::Exact => set.clone(),
        Fold::Unicode if !set.is_ascii() => fold_unicode(set),
        Fold::Ascii | Fold::Unicode => fold_ascii_letters(set, fold == Fold::Unicode),
    }
}

/// Each case of each member of `set` with the first of its cases, where they differ, in order.
pub(crate) fn first_cases(set: &CharSet) -> Vec<[u32; 2]> {
    let cased = fold(set, Fold::Unicode).intersection(&CASED);
    let pair = |point| Some([point, all_cases(&CharSet::single(point)).first()?]);
    cased.points().filter_map(pair).filter(|[point, first]| point != first).collect()
}

/// What a Unicode fold of `set` costs, in the unit of [`crate::limits::CLASS_WORK`].
pub(crate) fn fold_work(set: &CharSet) -> usize {
    let inside = set.intersection(&CASED).len();
    CASED.bounds().len() + WORK_PER_CHARACTER * inside.min(CASED.len() - inside)
}

fn fold_ascii_letters(set: &CharSet, beyond_ascii: bool) -> CharSet {
    const CASE_BIT: u32 = 0x20;
    let mut ranges = Vec::new();
    for (first, last) in set.ranges() {
        ranges.push((first, last));
        for (a, z) in [(b'A', b'Z'), (b'a', b'z')] {
            let (first, last) = (first.max(a as u32), last.min(z as u32));
            if first <= last {
                ranges.push((first ^ CASE_BIT, last ^ CASE_BIT));
            }
        }
    }
    if beyond_ascii {
        for (letter, other) in BEYOND_ASCII {
            if set.contains(letter as u32) || set.contains(letter as u32 ^ CASE_BIT) {
                ranges.push((other, other));
            }
        }
    }
    CharSet::from_ranges(ranges)
}

/// `regex-syntax` visits each character that it folds, so it is given as few as will do.
fn fold_unicode(set: &CharSet) -> CharSet {
    if let Some(point) = set.only() {
        return if CASED.contains(point) { all_cases(set) } else { set.clone() };
    }
    let mut inside = set.intersection(&CASED);
    if 2 * inside.len() > CASED.len() {
        // Only a member with a case outside the set adds anything.
        inside = all_cases(&CASED.difference(&inside)).intersection(&inside);
    }
    set.union(&all_cases(&inside))
}

fn all_cases(set: &CharSet) -> CharSet {
    let mut class = ClassUnicode::new(set.ranges().filter_map(|(first, last)| {
        Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
    }));
    class.case_fold_simple();
    to_set(&class)
}
