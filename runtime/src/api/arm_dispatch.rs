//! What `regex_match!` runs before its anchored arms.

/// A DFA over the ASCII bytes that start a haystack, which rules out most arms.
///
/// It starts in state 0. States from `rows` on have no steps, and end the walk.
#[derive(Clone, Copy, Debug)]
pub struct ArmDispatch<'a> {
    /// The column of each ASCII byte.
    pub classes: &'a [u8; 128],
    /// The number of states that have steps.
    pub rows: usize,
    /// The next state, at `column * rows + state`.
    pub cells: &'a [u8],
    /// For each state, a bit for each arm that may be taken, however the haystack goes on.
    pub candidates: &'a [u64],
}

impl ArmDispatch<'_> {
    /// A bit for each arm that may be taken. Its own search has the last word.
    #[inline]
    pub fn candidates(&self, haystack: &[u8]) -> u64 {
        let mut state = 0;
        for &byte in haystack {
            let Some(&column) = self.classes.get(byte as usize) else { break };
            let Some(&next) = self.cells.get(column as usize * self.rows + state) else { break };
            state = next as usize;
            if state >= self.rows {
                break;
            }
        }
        self.candidates.get(state).copied().unwrap_or(u64::MAX)
    }
}
