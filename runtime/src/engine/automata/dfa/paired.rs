//! A DFA that steps over two bytes at once, which halves the time spent waiting for loads.

use crate::engine::cells::{byte, cell};

/// A deciding DFA over bytes. States keep the numbers that they have in the plain table.
#[derive(Clone, Copy, Debug)]
pub struct Paired<'a> {
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    /// The number of classes.
    pub class_count: u8,
    /// The number of states. The last is for after a byte that needs decoding, and never changes.
    pub states: u8,
    /// The next state, at `(first * (class_count + 1) + second) * states + state`. Class
    /// `class_count` stands for no byte.
    pub cells: &'a [u8],
}

impl Paired<'_> {
    /// The state after all of `haystack`, or the one that settled the answer; `None` if the plain
    /// table must decide.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run(&self, haystack: &[u8], mut state: usize) -> Option<usize> {
        let (none, states) = (self.class_count as usize, self.states as usize);
        let class = |at: u8| byte(self.classes, at as usize);
        let step = |state, first, second| {
            cell::<false>(self.cells, (first * (none + 1) + second) * states, state)
        };
        let (pairs, rest) = haystack.as_chunks();
        for &[first, second] in pairs {
            state = step(state, class(first), class(second));
            // The dead, the final and the last state, in one comparison.
            if state.wrapping_sub(2) >= states.wrapping_sub(3) {
                break;
            }
        }
        // Whether the length is odd is hard to predict, so the last step is taken either way.
        let last = class(haystack.last().copied().unwrap_or(0));
        state = step(state, core::hint::select_unpredictable(rest.is_empty(), none, last), none);
        (state + 1 != states).then_some(state)
    }
}
