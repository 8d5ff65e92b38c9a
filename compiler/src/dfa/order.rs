//! The order of states in a table.

use super::table::{DEAD, Dfa, FINAL};

impl Dfa {
    /// Where a state belongs. After the dead and the final state come those that are
    /// only matched, those that also accept at the end, and those that only accept. So the matched
    /// states are one range, and the accepting another.
    pub fn rank(&self, state: usize) -> usize {
        match (self.matched[state], self.at_end[state]) {
            _ if state <= FINAL as usize => 0,
            (0, 0) => 4,
            (0, _) => 3,
            (_, 0) => 1,
            _ => 2,
        }
    }

    /// The same DFA with its states in order of rank.
    pub fn in_table_order(&self) -> Self {
        let mut ranks = [vec![DEAD, FINAL], Vec::new(), Vec::new(), Vec::new(), Vec::new()];
        for state in 2..self.states() {
            ranks[self.rank(state)].push(state as u32);
        }
        self.renumbered(&(0..self.states() as u32).collect::<Vec<_>>(), &ranks.concat())
    }
}
