//! Deciding a match over input that arrives in pieces.

use crate::engine::automata::nfa::{Goal, PikeVm, Place};
use crate::engine::cells::{bit, quad};
use crate::engine::{Alphabet, DEAD, Dfa, FINAL, Glushkov, Nfa, Recognizer, Row, utf8};

/// Why a pattern cannot be streamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It has lookaround and no DFA, so it must read the input more than once.
    Lookaround,
    /// Its threads need this many bytes.
    Capacity(usize),
}

/// Reads a chunk, which may be the last, and updates the verdict.
type Advance<const BYTES: usize> = fn(&mut Streamer<'_, BYTES>, &[u8], bool);

/// A search in progress, with `BYTES` bytes for the threads of an automaton that is no DFA.
#[derive(Clone, Debug)]
pub struct Streamer<'a, const BYTES: usize> {
    recognizer: Recognizer<'a>,
    /// Chosen once, where the pattern is known. A stream outlives that place, so a choice made for
    /// each chunk would link every engine.
    advance: Advance<BYTES>,
    decoder: Decoder,
    /// The state of a DFA; the class of the last symbol for an NFA; for a Glushkov automaton,
    /// whether a symbol was read.
    state: usize,
    threads: [u8; BYTES],
    verdict: Option<bool>,
}

impl<'a, const BYTES: usize> Streamer<'a, BYTES> {
    /// A search at the start of its input.
    #[inline(always)]
    pub fn new(recognizer: Recognizer<'a>) -> Result<Self, Refusal> {
        let (advance, state, needed): (Advance<BYTES>, _, _) = match recognizer {
            Recognizer::Dfa(dfa) if dfa.alphabet.wide.is_none() => {
                (|this, chunk, last| this.advance_byte_dfa(chunk, last), dfa.start as usize, 0)
            }
            Recognizer::Dfa(dfa) => {
                (|this, chunk, last| this.advance_dfa(chunk, last), dfa.start as usize, 0)
            }
            Recognizer::Glushkov(glushkov) => {
                let needed = 8 * glushkov.words as usize;
                (|this, chunk, last| this.advance_glushkov(chunk, last), 0, needed)
            }
            Recognizer::Nfa(nfa) | Recognizer::WholeNfa(nfa) if nfa.look_depth == 0 => {
                let needed = bitmap_len(nfa).min(list_len(nfa));
                (|this, chunk, last| this.advance_nfa(chunk, last), nfa.edge as usize, needed)
            }
            _ => return Err(Refusal::Lookaround),
        };
        if needed > BYTES {
            return Err(Refusal::Capacity(needed));
        }
        let decoder = Decoder { recent: u64::MAX, waiting: 0 };
        Ok(Self { recognizer, advance, decoder, state, threads: [0; BYTES], verdict: None })
    }

    /// Reads `chunk`. Returns the answer if no further input can change it.
    #[inline(always)]
    pub fn feed(&mut self, chunk: &[u8]) -> Option<bool> {
        self.advance(chunk, false)
    }

    /// The answer if the input ends here.
    #[inline(always)]
    pub fn finish(mut self) -> bool {
        self.advance(&[], true) == Some(true)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, chunk: &[u8], last: bool) -> Option<bool> {
        if self.verdict.is_none() {
            (self.advance)(self, chunk, last);
        }
        self.verdict
    }

    /// Needs no decoder, since every byte is a symbol.
    fn advance_byte_dfa(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Dfa(dfa) = self.recognizer else { return };
        let alphabet = Alphabet { wide: None, ..*dfa.alphabet };
        let (mut state, mut at) = (self.state, 0);
        while at < chunk.len() && state > FINAL {
            (state, at) = (dfa.next(state, alphabet.read(chunk, at).0), at + 1);
        }
        (self.state, self.verdict) = (state, dfa_verdict(dfa, state, last));
    }

    fn advance_dfa(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Dfa(dfa) = self.recognizer else { return };
        self.decoder.read(dfa.alphabet, chunk, last, |class| {
            self.state = dfa.next(self.state, class);
            self.state > FINAL
        });
        self.verdict = dfa_verdict(dfa, self.state, last);
    }

    fn advance_glushkov(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Glushkov(glushkov) = self.recognizer else { return };
        self.decoder.read(glushkov.alphabet, chunk, last, |class| {
            let first = if self.state == 0 { Row::FirstAtEdge } else { Row::First };
            glushkov.advance(&mut self.threads, first, class);
            self.state = 1;
            !glushkov.stored_meets(&self.threads, Row::Last)
        });
        let matched =
            glushkov.stored_meets(&self.threads, if last { Row::LastAtEdge } else { Row::Last });
        let extinct = self.state == 1
            && self.threads.iter().all(|&places| places == 0)
            && !glushkov.stored_meets(&[0xFF; 8 * Glushkov::MAX_WORDS], Row::First);
        self.verdict = (matched || last || extinct).then_some(matched);
    }

    fn advance_nfa(&mut self, chunk: &[u8], last: bool) {
        let (Recognizer::Nfa(nfa) | Recognizer::WholeNfa(nfa)) = self.recognizer else { return };
        nfa.with_machine(&mut |machine| self.run_machine(nfa, machine, chunk, last));
    }

    fn run_machine(&mut self, nfa: &Nfa, machine: &mut PikeVm, chunk: &[u8], last: bool) {
        let (edge, query) = (nfa.edge as usize, nfa.query(0, false, Goal::Earliest));
        let step = |machine: &mut PikeVm, before, after| {
            let seed = !nfa.pinned || before == edge;
            machine.step(&[], &query, Place { at: 0, before, after }, seed, &mut [])
        };
        self.load_threads(nfa, machine);
        let mut matched = false;
        self.decoder.read(nfa.alphabet, chunk, last, |class| {
            matched = step(machine, self.state, class);
            machine.commit();
            self.state = class;
            !matched
        });
        // A match that holds before every class and before the end is certain now.
        matched = matched
            || (if last { edge } else { 0 }..=edge).all(|after| step(machine, self.state, after));
        let extinct = nfa.pinned && self.state != edge && machine.states().is_empty();
        self.verdict = (matched || last || extinct).then_some(matched);
        self.store_threads(nfa, machine.states());
    }

    fn load_threads(&self, nfa: &Nfa, machine: &mut PikeVm) {
        if bitmap_len(nfa) <= BYTES {
            let live = (0..8 * bitmap_len(nfa)).filter(|&state| bit(&self.threads, state));
            live.for_each(|state| machine.resume(state));
        } else {
            (1..=quad(&self.threads, 0)).for_each(|i| machine.resume(quad(&self.threads, i)));
        }
    }

    fn store_threads(&mut self, nfa: &Nfa, states: &[usize]) {
        self.threads = [0; BYTES];
        if bitmap_len(nfa) <= BYTES {
            for state in states {
                if let Some(bits) = self.threads.get_mut(state / 8) {
                    *bits |= 1 << (state % 8);
                }
            }
        } else {
            let numbers = [states.len()].into_iter().chain(states.iter().copied());
            for (cell, number) in self.threads.as_chunks_mut::<4>().0.iter_mut().zip(numbers) {
                *cell = (number as u32).to_le_bytes();
            }
        }
    }
}

fn dfa_verdict(dfa: &Dfa, state: usize, last: bool) -> Option<bool> {
    (last || state == DEAD || state == FINAL).then(|| dfa.accepts(state))
}

/// The bytes that threads take as one bit for each state.
fn bitmap_len(nfa: &Nfa) -> usize {
    (nfa.states.len() / 8).div_ceil(8)
}

/// The bytes that threads take as a counted list, which suits a large NFA with few of them.
fn list_len(nfa: &Nfa) -> usize {
    4 * (1 + nfa.main.threads as usize)
}

/// Turns bytes into classes, across the ends of chunks.
#[derive(Clone, Debug)]
struct Decoder {
    /// The last eight bytes, the newest lowest: an unfinished character, and what a stray needs.
    recent: u64,
    /// How many of them are not yet classified.
    waiting: u8,
}

impl Decoder {
    /// Gives `step` each class that is now known, while it returns true.
    #[inline(always)]
    fn read(
        &mut self,
        alphabet: &Alphabet,
        chunk: &[u8],
        last: bool,
        mut step: impl FnMut(usize) -> bool,
    ) {
        let mut bytes = chunk.iter();
        loop {
            let class = match self.take(alphabet, last) {
                Some(class) => class,
                None => {
                    let Some(&byte) = bytes.next() else { return };
                    self.recent = self.recent << 8 | byte as u64;
                    if self.waiting > 0 || byte >= 0x80 && alphabet.wide.is_some() {
                        self.waiting += 1;
                        continue;
                    }
                    alphabet.read(&[byte], 0).0
                }
            };
            if !step(class) {
                return;
            }
        }
    }

    /// The class of the first waiting symbol, unless it needs bytes that may still come.
    #[inline(always)]
    fn take(&mut self, alphabet: &Alphabet, last: bool) -> Option<usize> {
        let window = self.recent.to_be_bytes();
        let at = 8usize.checked_sub(self.waiting as usize)?;
        let (&lead, rest) = window.get(at..)?.split_first()?;
        if !last
            && 1 + rest.len() < utf8::announced(lead)
            && rest.iter().all(|&byte| utf8::continues(byte))
        {
            return None;
        }
        let (class, next) = alphabet.read(&window, at);
        self.waiting = 8usize.saturating_sub(next) as u8;
        Some(class)
    }
}
