//! Where the groups of one match are. Group `g` starts at slot `2 * g` and ends at the next.

use crate::engine::{COMPACT, Groups, UNSET};

/// How many groups are kept as positions, or fetched at a time. A `Captures` is moved whole, so more
/// would slow down every pattern.
const WINDOW: usize = if COMPACT { 12 } else { 16 };
/// A pattern with no more groups than this has less to clear before each search.
const FEW: usize = if COMPACT { 0 } else { 4 };
/// How many groups take the same space as offsets of two bytes, and of one.
const MANY: usize = if COMPACT { 0 } else { 4 * WINDOW };
const MOST: usize = 2 * MANY;

/// The slots of [`WINDOW`] neighbouring groups.
pub(super) type Window = [usize; 2 * WINDOW];

type Refill = fn(&Groups<'static>, &[u8], usize, usize, &mut [usize]);

/// The span of `group`, if `slots` has it and it took part in the match.
#[inline(always)]
pub(super) fn span(slots: &[usize], group: usize) -> Option<(usize, usize)> {
    let &[start, end] = slots.as_chunks().0.get(group)?;
    (start != UNSET).then_some((start, end))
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
    /// The start of the match, and each slot's distance after it, or the largest number.
    Many(usize, [u16; 2 * MANY]),
    /// The same for a short match, such as a token.
    Most(usize, [u8; 2 * MOST]),
}

/// The window of later groups that was fetched last, and its number.
pub(super) type Fetched = Option<(usize, Window)>;

impl Slots {
    /// Has `search` fill in the slots, unless it finds no match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill(
        groups: &'static Groups<'static>,
        search: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let count = groups.count as usize;
        let room: &mut [usize] = if count <= FEW {
            &mut [UNSET; 2 * FEW]
        } else if count <= WINDOW || count > MOST {
            &mut [UNSET; 2 * WINDOW]
        } else {
            &mut [UNSET; 2 * MOST]
        };
        // The search is inlined, and so stands only once.
        if search(for_groups(room, count)) { Self::of(groups, room) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of(groups: &'static Groups<'static>, room: &[usize]) -> Option<Self> {
        let count = groups.count as usize;
        if count <= FEW {
            return room.first_chunk().copied().map(Self::Few);
        }
        if WINDOW < count && count <= MOST {
            return Self::as_offsets(groups, room.get(..2 * count)?);
        }
        let rest = if count > WINDOW { Some((groups, Groups::refill as Refill)) } else { None };
        Some(Self::First(*room.first_chunk()?, rest))
    }

    #[inline(never)]
    fn as_offsets(groups: &'static Groups<'static>, all: &[usize]) -> Option<Self> {
        let (first, rest) = (all.first_chunk()?, Some((groups, Groups::refill as Refill)));
        let packed = match all.len() <= 2 * MANY {
            true => offsets(all, u16::MAX).map(|offsets| Self::Many(all[0], offsets)),
            false => offsets(all, u8::MAX).map(|offsets| Self::Most(all[0], offsets)),
        };
        Some(packed.unwrap_or(Self::First(*first, rest)))
    }

    #[inline(always)]
    pub(super) fn whole(&self) -> (usize, usize) {
        match self {
            Self::First(first, _) => (first[0], first[1]),
            _ => self.get(&[], 0, &mut None).unwrap_or_default(),
        }
    }

    /// The span of `group`, which the pattern has. A caller that asks for several keeps `fetched`
    /// between its calls.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
            Self::Many(base, offsets) => offset_span(*base, offsets, u16::MAX, group),
            Self::Most(base, offsets) => offset_span(*base, offsets, u8::MAX, group),
        }
    }
}

/// Each slot's distance after the first, or `unset`; unless some distance is not below that.
fn offsets<T: Copy + PartialEq + TryFrom<usize>, const N: usize>(
    slots: &[usize],
    unset: T,
) -> Option<[T; N]> {
    let (base, mut offsets) = (*slots.first()?, [unset; N]);
    for (offset, &slot) in offsets.iter_mut().zip(slots).filter(|&(_, &slot)| slot != UNSET) {
        *offset = T::try_from(slot.wrapping_sub(base)).ok().filter(|&offset| offset != unset)?;
    }
    Some(offsets)
}

#[inline(always)]
fn offset_span<T: Copy + PartialEq + Into<usize>>(
    base: usize,
    offsets: &[T],
    unset: T,
    group: usize,
) -> Option<(usize, usize)> {
    let &[start, end] = offsets.as_chunks().0.get(group)?;
    (start != unset).then(|| (base + start.into(), base + end.into()))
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
