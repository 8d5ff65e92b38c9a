//! `match --trace`: the steps of a DFA on one text.

use std::ops::Range;

use baked_regex_runtime::engine::{DEAD, Dfa, FINAL};

use crate::automaton::state_name;
use crate::table::{self, Align};

/// A row for each character that is read, then a line on where the answer was settled.
pub fn render(dfa: &Dfa, text: &str) -> String {
    let mut rows = vec![["position", "character", "state", "next"].map(String::from)];
    let (mut state, mut last) = (dfa.start_at(text.as_bytes(), 0), None);
    for (at, character) in text.char_indices() {
        if matches!(state, DEAD | FINAL) {
            break;
        }
        let next = step(dfa, state, text, at..at + character.len_utf8());
        rows.push([at.to_string(), format!("{character:?}"), state_name(state), state_name(next)]);
        (state, last) = (next, Some((at, character)));
    }
    let place = match last {
        Some((at, character)) => format!("at position {at}, on {character:?}"),
        None => "before the first character".into(),
    };
    let verdict = match state {
        DEAD => format!("lost {place}: nothing that follows can make a match"),
        FINAL => format!("decided {place}: it is a match whatever follows"),
        _ => {
            let accepts = dfa.accepts(state);
            let next = state_name(if accepts { FINAL } else { DEAD });
            rows.push([text.len().to_string(), "end".into(), state_name(state), next]);
            match accepts {
                true => format!("decided at the end of the text: state {state} accepts"),
                false => format!("lost at the end of the text: state {state} does not accept"),
            }
        }
    };
    let columns = [Align::Right, Align::Left, Align::Right, Align::Right];
    format!("{}{verdict}\n", table::render(columns, &rows))
}

/// The state after one character. The DFA of an ASCII pattern takes a step for each of its bytes.
fn step(dfa: &Dfa, mut state: usize, text: &str, character: Range<usize>) -> usize {
    let mut at = character.start;
    while at < character.end && !matches!(state, DEAD | FINAL) {
        let (class, next) = dfa.alphabet.read(text.as_bytes(), at);
        (state, at) = (dfa.next(state, class), next);
    }
    state
}
