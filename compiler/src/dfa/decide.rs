//! Reduces a DFA to one that only tells whether there is a match, as early as that can be known.

use super::{DEAD, Dfa, FINAL};

impl Dfa {
    /// The minimal DFA that enters [`FINAL`] as soon as every continuation of the text has a match.
    pub fn recognizer(&self) -> Self {
        let (states, classes) = (self.states(), self.classes);
        // Start from every state that accepts, and strike out those that can reach any other.
        let mut sure: Vec<bool> =
            (0..states).map(|state| self.matched[state] != 0 || self.at_end[state] != 0).collect();
        let mut sources = vec![Vec::new(); states];
        let mut doubted = Vec::new();
        for state in
            (0..states).filter(|&state| self.matched[state] == 0 && self.at_end[state] != 0)
        {
            match self.row(state).iter().all(|&target| sure[target as usize]) {
                true => {
                    self.row(state).iter().for_each(|&target| sources[target as usize].push(state))
                }
                false => doubted.push(state),
            }
        }
        while let Some(state) = doubted.pop() {
            if std::mem::take(&mut sure[state]) {
                doubted.append(&mut sources[state]);
            }
        }

        let merged: Vec<u32> =
            (0..states).map(|state| if sure[state] { FINAL } else { state as u32 }).collect();
        let mut recognizer = self.renumbered(&merged, &[DEAD, FINAL]);
        recognizer.next[classes..2 * classes].fill(FINAL);
        recognizer.matched.fill(0);
        (recognizer.matched[FINAL as usize], recognizer.at_end[FINAL as usize]) = (1, 1);
        recognizer.at_end.iter_mut().for_each(|list| *list = (*list).min(1));
        recognizer.minimized()
    }

    /// For a DFA in which no match ends a thread: the recognizer for matches of the whole haystack.
    pub fn whole_recognizer(&self) -> Self {
        let mut whole =
            Self { starts: self.starts[..1].to_vec(), contexts: Vec::new(), ..self.clone() };
        whole.matched.fill(0);
        whole.next.iter_mut().filter(|target| **target == FINAL).for_each(|target| *target = DEAD);
        whole.recognizer()
    }
}
