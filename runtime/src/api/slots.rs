//! Where the groups of one match are. Group `g` starts at slot `2 * g` and ends at the next.

use crate::engine::{COMPACT, Groups, UNSET};

/// How many groups are kept as positions, or fetched at a time.
const WINDOW: usize = if COMPACT { 12 } else { 24 };
/// A pattern with no more groups than this has less to clear before each search.
const FEW: usize = if COMPACT { 0 } else { 8 };
/// How many groups are kept as offsets, in no more space than a window takes. Each `Captures` is
/// copied whole, so more would slow down every pattern.
const MANY: usize = if COMPACT { 0 } else { 4 * WINDOW + 4 };

/// The slots of [`WINDOW`] neighbouring groups.
pub(super) type Window = [usize; 2 * WINDOW];

type Refill = fn(&Groups<'static>, &[u8], usize, usize, &mut [usize]) -> bool;

/// The span of `group`, if `slots` has it and it took part in the match.
#[inline(always)]
pub(super) fn span(slots: &[usize], group: usize) -> Option<(usize, usize)> {
    let &[start, end] = slots.as_chunks().0.get(group)?;
    (start != UNSET && end != UNSET).then_some((start, end))
}

/// The first `count` groups' part of `slots`, or all of it.
#[inline(always)]
pub(super) fn for_groups(slots: &mut [usize], count: usize) -> &mut [usize] {
    let len = slots.len().min(2 * count);
    &mut slots[..len]
}

/// The groups of a match.
#[allow(clippy::large_enum_variant, reason = "there is no heap to box a variant on")]
pub(super) enum Slots {
    Few([usize; 2 * FEW]),
    /// The first groups, and the means to find the others. Those are set only for a pattern that
    /// has others, so that no other pattern links the second pass.
    First(Window, Option<(&'static Groups<'static>, Refill)>),
    /// The start of the match, and each slot's distance after it, or `u16::MAX`.
    Many(usize, [u16; 2 * MANY]),
}

/// The window of later groups that was fetched last, and its number.
pub(super) type Fetched = Option<(usize, Window)>;

impl Slots {
    /// Has `search` fill in the slots, unless it finds no match.
    #[inline(always)]
    pub(super) fn fill(
        groups: &'static Groups<'static>,
        mut search: impl FnMut(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let count = groups.count as usize;
        if count <= FEW {
            let mut few = [UNSET; 2 * FEW];
            return search(for_groups(&mut few, count)).then_some(Self::Few(few));
        }
        if WINDOW < count && count <= MANY {
            let mut all = [UNSET; 2 * MANY];
            return search(for_groups(&mut all, count)).then(|| Self::as_offsets(groups, &all));
        }
        let mut first = [UNSET; 2 * WINDOW];
        let rest = if count > WINDOW { Some((groups, Groups::refill as Refill)) } else { None };
        search(for_groups(&mut first, count)).then_some(Self::First(first, rest))
    }

    #[inline(never)]
    fn as_offsets(groups: &'static Groups<'static>, all: &[usize]) -> Self {
        let (base, mut offsets) = (all.first().copied().unwrap_or(0), [u16::MAX; 2 * MANY]);
        for (offset, &slot) in offsets.iter_mut().zip(all).take(2 * groups.count as usize) {
            if slot == UNSET {
                continue;
            }
            match u16::try_from(slot.wrapping_sub(base)) {
                Ok(distance) if distance != u16::MAX => *offset = distance,
                _ => {
                    return Self::First(
                        *all.first_chunk().unwrap_or(&[UNSET; 2 * WINDOW]),
                        Some((groups, Groups::refill)),
                    );
                }
            }
        }
        Self::Many(base, offsets)
    }

    #[inline(always)]
    pub(super) fn whole(&self) -> (usize, usize) {
        match self {
            Self::Few(few) => span(few, 0).unwrap_or_default(),
            Self::First(first, _) => (first[0], first[1]),
            Self::Many(base, offsets) => offset_span(*base, offsets, 0).unwrap_or_default(),
        }
    }

    /// The span of `group`, which the pattern has. A caller that asks for several keeps `fetched`
    /// between its calls.
    #[inline(always)]
    pub(super) fn get(
        &self,
        haystack: &[u8],
        group: usize,
        fetched: &mut Fetched,
    ) -> Option<(usize, usize)> {
        match self {
            Self::Few(few) => span(few, group),
            Self::First(first, _) if group < WINDOW => span(first, group),
            Self::First(first, rest) => fetch((*rest)?, haystack, first[0], group, fetched),
            Self::Many(base, offsets) => offset_span(*base, offsets, group),
        }
    }
}

#[inline(always)]
fn offset_span(base: usize, offsets: &[u16], group: usize) -> Option<(usize, usize)> {
    let &[start, end] = offsets.as_chunks().0.get(group)?;
    (start != u16::MAX && end != u16::MAX).then(|| (base + start as usize, base + end as usize))
}

/// Takes its inputs by value: were the address of a `Slots` passed here, it would stay in memory.
#[cold]
fn fetch(
    (groups, refill): (&Groups<'static>, Refill),
    haystack: &[u8],
    start: usize,
    group: usize,
    fetched: &mut Fetched,
) -> Option<(usize, usize)> {
    let wanted = group / WINDOW;
    let window = match fetched {
        Some((number, window)) if *number == wanted => window,
        _ => {
            let (_, window) = fetched.insert((wanted, [UNSET; 2 * WINDOW]));
            let slots = for_groups(window, (groups.count as usize).saturating_sub(wanted * WINDOW));
            refill(groups, haystack, start, 2 * wanted * WINDOW, slots);
            window
        }
    };
    span(window, group % WINDOW)
}
