//! Where the groups of one match are. Group `g` starts at slot `2 * g` and ends at the next.

use crate::engine::{COMPACT, Groups, UNSET};

/// How many groups are kept, or fetched, at a time.
const WINDOW: usize = if COMPACT { 12 } else { 24 };

/// Up to this many groups are found in a small buffer and then copied. The engine never sees the
/// full window, so the optimizer can drop the unused part of it and keep the rest in registers.
const FEW: usize = 8;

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

/// The first groups of a match, and the means to find the others.
pub(super) struct Slots {
    first: Window,
    count: usize,
    /// Set only for a pattern with more groups than fit, so that no other links the second pass.
    rest: Option<(&'static Groups<'static>, Refill)>,
}

/// The window of later groups that was fetched last, and its number.
pub(super) type Fetched = Option<(usize, Window)>;

impl Slots {
    /// Has `search` fill in the slots, unless it finds no match.
    #[inline(always)]
    pub(super) fn fill(
        groups: &'static Groups<'static>,
        search: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let count = groups.count as usize;
        let (mut few, mut first) = ([UNSET; 2 * FEW], [UNSET; 2 * WINDOW]);
        let has_few = !COMPACT && count <= FEW;
        if !search(for_groups(if has_few { &mut few } else { &mut first }, count)) {
            return None;
        }
        if has_few {
            first[..2 * FEW].copy_from_slice(&few);
        }
        let rest = if count > WINDOW { Some((groups, Groups::refill as Refill)) } else { None };
        Some(Self { first, count, rest })
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub(super) fn whole(&self) -> (usize, usize) {
        (self.first[0], self.first[1])
    }

    /// The span of `group`. A caller that asks for several keeps `fetched` between its calls.
    #[inline(always)]
    pub(super) fn get(
        &self,
        haystack: &[u8],
        group: usize,
        fetched: &mut Fetched,
    ) -> Option<(usize, usize)> {
        if group >= self.count {
            return None;
        }
        if group < WINDOW {
            return span(&self.first, group);
        }
        fetch(self.rest?, haystack, self.first[0], group, fetched)
    }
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
