//! What `regex_match!` runs before its anchored arms.

/// A DFA over the ASCII bytes that start a haystack, which rules out most arms.
///
/// It starts in state 0. States from `rows` on have no steps, and end the walk. So does a byte
/// outside ASCII, and every step at the end of the haystack leads to such a state.
#[derive(Clone, Copy, Debug)]
pub struct ArmDispatch<'a> {
    /// The column of each ASCII byte. Column 0 is also for the end of the haystack.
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
        let (mut state, mut bytes) = (0, haystack.iter());
        while state < self.rows {
            let column = bytes.next().map_or(Some(&0), |&byte| self.classes.get(byte as usize));
            let cell = column.and_then(|&it| self.cells.get(it as usize * self.rows + state));
            let Some(&next) = cell else { break };
            state = next as usize;
        }
        self.candidates.get(state).copied().unwrap_or(u64::MAX)
    }
}
