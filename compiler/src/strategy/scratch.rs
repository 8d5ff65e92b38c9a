//! Fits the PikeVM into its scratch space.

use super::automata::Automata;
use super::cost;
use super::plan::{Automaton, WORD_BYTES};
use crate::error::{Error, ErrorKind};
use crate::nfa::layout::Scratch;

impl Automata<'_> {
    /// The PikeVM for a search of up to `slots` slots. It takes more passes rather than much
    /// space, and lists fewer threads than can live rather than pass the user's limit.
    pub fn pike_vm(&mut self, slots: usize) -> Result<Automaton, Error> {
        let comfortable = if self.is_large() { cost::LARGE_SCRATCH } else { cost::SMALL_SCRATCH };
        let (layout, limit) = (self.layout(), self.options.scratch_bytes());
        let scratch = |window: usize| Scratch {
            window: window as u16,
            crowded: None,
            rescans: self.nfa.rescans,
        };
        let words = |scratch| layout.table(scratch).scratch_words();
        let least = scratch(slots.min(1));
        if WORD_BYTES * words(least) <= limit {
            let allowed = comfortable.max(words(least)).min(limit / WORD_BYTES);
            let widest = (1..=slots).map(scratch).rfind(|&scratch| words(scratch) <= allowed);
            return Ok(Automaton::Nfa(layout.clone(), widest.unwrap_or(least)));
        }
        // Each look ahead at whether some threads will match may read to the end of the haystack.
        let crowded = |threads: usize| Scratch {
            crowded: Some(threads as u32),
            rescans: slots > 0 && self.root.length.max.is_none(),
            ..least
        };
        let left = (1usize << (limit / WORD_BYTES).max(1).ilog2())
            .saturating_sub(layout.table(crowded(0)).needed_words());
        match left / (2 + 2 * least.window as usize) {
            threads @ 2..
                if !self.has_lookaround() && WORD_BYTES * words(crowded(threads)) <= limit =>
            {
                Ok(Automaton::Nfa(layout.clone(), crowded(threads)))
            }
            _ => {
                let fewest = if self.has_lookaround() { least } else { crowded(2) };
                let needed = WORD_BYTES * words(least).min(words(fewest));
                Err(Error::new(ErrorKind::ScratchLimit { needed, limit }, self.root.span))
            }
        }
    }
}
