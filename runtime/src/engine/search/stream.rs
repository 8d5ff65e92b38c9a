//! Deciding a match over input that arrives in pieces.

use core::slice::Iter;

use crate::engine::automata::nfa::{PikeVm, Place};
use crate::engine::cells::{bit, quad};
use crate::engine::{Alphabet, Dfa, Glushkov, Goal, Nfa, Recognizer, Row, Unit, steps, utf8};

/// Why a pattern cannot be streamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It has lookaround and no DFA, so it must read the input more than once.
    Lookaround,
    /// It backtracks.
    Backtracking,
    /// Its threads need this many bytes.
    Capacity(usize),
    /// It is a set that has neither a DFA nor an NFA of all its members.
    TooLarge,
}

/// Reads a chunk, which may be the last, up to the byte that gives a verdict.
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
    /// whether a symbol was read. Once an NFA has matched, the pattern that did.
    state: usize,
    /// The `state` before any input.
    start: usize,
    threads: [u8; BYTES],
    verdict: Option<bool>,
}

impl<'a, const BYTES: usize> Streamer<'a, BYTES> {
    /// A search at the start of its input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(recognizer: Recognizer<'a>) -> Result<Self, Refusal> {
        let (advance, state, needed): (Advance<BYTES>, _, _) = match recognizer {
            Recognizer::Dfa(dfa) if dfa.alphabet.wide.is_none() && dfa.wide => (
                |this, chunk, last| this.advance_byte_dfa::<true>(chunk, last),
                dfa.start as usize,
                0,
            ),
            Recognizer::Dfa(dfa) if dfa.alphabet.wide.is_none() => (
                |this, chunk, last| this.advance_byte_dfa::<false>(chunk, last),
                dfa.start as usize,
                0,
            ),
            Recognizer::Dfa(dfa) => {
                (|this, chunk, last| this.advance_dfa(chunk, last), dfa.start as usize, 0)
            }
            Recognizer::Glushkov(glushkov) => {
                let needed = glushkov.stored_len as usize;
                (|this, chunk, last| this.advance_glushkov(chunk, last), 0, needed)
            }
            Recognizer::Nfa(nfa) if nfa.look_depth == 0 => {
                let needed =
                    bitmap_len(nfa).min(if nfa.crowded { usize::MAX } else { list_len(nfa) });
                (|this, chunk, last| this.advance_nfa(chunk, last), nfa.sets.edge as usize, needed)
            }
            Recognizer::Nfa(_) => return Err(Refusal::Lookaround),
            Recognizer::EachStart(_) => return Err(Refusal::Backtracking),
        };
        if needed > BYTES {
            return Err(Refusal::Capacity(needed));
        }
        let (decoder, threads) = (Decoder::NEW, [0; BYTES]);
        Ok(Self { recognizer, advance, decoder, state, start: state, threads, verdict: None })
    }

    /// Goes back to the start of the input.
    #[inline]
    pub fn reset(&mut self) {
        (self.decoder, self.state, self.verdict) = (Decoder::NEW, self.start, None);
        self.threads = [0; BYTES];
    }

    /// The bytes read, which end with the one that gave the verdict.
    #[inline(always)]
    pub const fn consumed(&self) -> usize {
        self.decoder.consumed
    }

    /// After a match: the state of a DFA, or the pattern that an NFA found.
    #[inline(always)]
    pub(in crate::engine) fn matched(&self) -> Option<usize> {
        (self.verdict == Some(true)).then_some(self.state)
    }

    /// Reads `chunk`. Returns the answer if no further input can change it.
    #[inline(always)]
    pub fn feed(&mut self, chunk: &[u8]) -> Option<bool> {
        self.advance(chunk, false)
    }

    /// The answer if the input ends here.
    #[inline(always)]
    pub fn finish(&mut self) -> bool {
        self.advance(&[], true) == Some(true)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, chunk: &[u8], last: bool) -> Option<bool> {
        if self.verdict.is_none() {
            steps::count(chunk.len());
            (self.advance)(self, chunk, last);
        }
        self.verdict
    }

    /// Needs no decoder, since every byte is a symbol.
    fn advance_byte_dfa<const WIDE: bool>(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Dfa(dfa) = self.recognizer else { return };
        let alphabet = Alphabet { wide: None, ..*dfa.alphabet };
        let (mut state, mut at) = (self.state, 0);
        while at < chunk.len() && state >= dfa.unmatched as usize {
            (state, at) = (dfa.step::<WIDE>(state, alphabet.read(chunk, at).0), at + 1);
        }
        self.decoder.consumed = self.decoder.consumed.wrapping_add(at);
        (self.state, self.verdict) = (state, dfa_verdict(dfa, state, last));
    }

    fn advance_dfa(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Dfa(dfa) = self.recognizer else { return };
        let mut bytes = chunk.iter();
        while self.state >= dfa.unmatched as usize
            && let Some(class) = self.decoder.next(dfa.alphabet, &mut bytes, last)
        {
            self.state = dfa.next(self.state, class);
        }
        self.verdict = dfa_verdict(dfa, self.state, last);
    }

    fn advance_glushkov(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Glushkov(glushkov) = self.recognizer else { return };
        let anchored = !glushkov.stored_meets(&[0xFF; 8 * Glushkov::MAX_WORDS], Row::First);
        let mut bytes = chunk.iter();
        while self.verdict.is_none()
            && let Some(class) = self.decoder.next(glushkov.alphabet, &mut bytes, last)
        {
            let first = if self.state == 0 { Row::FirstAtEdge } else { Row::First };
            glushkov.advance(&mut self.threads, first, class);
            self.state = 1;
            let matched = glushkov.stored_meets(&self.threads, Row::Last);
            let extinct = anchored && self.threads.iter().all(|&places| places == 0);
            self.verdict = (matched || extinct).then_some(matched);
        }
        if last && self.verdict.is_none() {
            self.verdict = Some(glushkov.stored_meets(&self.threads, Row::LastAtEdge));
        }
    }

    fn advance_nfa(&mut self, chunk: &[u8], last: bool) {
        let Recognizer::Nfa(nfa) = self.recognizer else { return };
        nfa.with_machine(Goal::Any, &mut |machine| self.run_machine(nfa, machine, chunk, last));
    }

    fn run_machine(&mut self, nfa: &Nfa, machine: &mut PikeVm, chunk: &[u8], last: bool) {
        let (edge, query) = (nfa.sets.edge as usize, nfa.query(0, false, Goal::Any));
        let step = |machine: &mut PikeVm, before, after| {
            let seed = !nfa.anchored || before == edge;
            machine.step_to_first_pattern(&query, Place { at: 0, before, after }, seed)
        };
        self.load_threads(nfa, machine);
        let mut bytes = chunk.iter();
        self.verdict = loop {
            if nfa.anchored && self.state != edge && machine.states().next().is_none() {
                break Some(false);
            }
            let consumed = self.decoder.consumed;
            let class = self.decoder.next(nfa.sets.alphabet, &mut bytes, last);
            if let Some(pattern) = step(machine, self.state, class.unwrap_or(edge)) {
                // A match that holds before every class and before the end needs no further symbol.
                if (0..=edge).all(|after| step(machine, self.state, after) == Some(pattern)) {
                    self.decoder.consumed = consumed;
                } else if class.is_none() && !last {
                    break None;
                }
                self.state = pattern;
                break Some(true);
            }
            let Some(class) = class else { break last.then_some(false) };
            machine.commit();
            self.state = class;
        };
        self.store_threads(nfa, machine);
    }

    fn load_threads(&self, nfa: &Nfa, machine: &mut PikeVm) {
        if bitmap_len(nfa) <= BYTES {
            let live = (0..8 * bitmap_len(nfa)).filter(|&state| bit(&self.threads, state));
            live.for_each(|state| machine.resume(state));
        } else {
            (1..=quad(&self.threads, 0)).for_each(|i| machine.resume(quad(&self.threads, i)));
        }
    }

    fn store_threads(&mut self, nfa: &Nfa, machine: &PikeVm) {
        self.threads = [0; BYTES];
        if bitmap_len(nfa) <= BYTES {
            for state in machine.states() {
                if let Some(bits) = self.threads.get_mut(state / 8) {
                    *bits |= 1 << (state % 8);
                }
            }
        } else {
            let numbers = [machine.states().count()].into_iter().chain(machine.states());
            for (cell, number) in self.threads.as_chunks_mut::<4>().0.iter_mut().zip(numbers) {
                *cell = (number as u32).to_le_bytes();
            }
        }
    }
}

fn dfa_verdict(dfa: &Dfa, state: usize, last: bool) -> Option<bool> {
    (last || state < dfa.unmatched as usize).then(|| dfa.accepts(state))
}

/// The bytes that threads take as one bit for each state.
fn bitmap_len(nfa: &Nfa) -> usize {
    nfa.state_count().div_ceil(8)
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
    /// How many bytes it has taken in all.
    consumed: usize,
}

impl Decoder {
    const NEW: Self = Self { recent: u64::MAX, waiting: 0, consumed: 0 };

    /// The next class, from no more of `bytes` than it needs; none if they do not suffice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, alphabet: &Alphabet, bytes: &mut Iter<u8>, last: bool) -> Option<usize> {
        loop {
            if let Some(class) = self.take(alphabet, last) {
                return Some(class);
            }
            let &byte = bytes.next()?;
            self.recent = self.recent << 8 | byte as u64;
            self.consumed = self.consumed.wrapping_add(1);
            if self.waiting == 0 && (byte < 0x80 || alphabet.wide.is_none()) {
                return Some(alphabet.read(&[byte], 0).0);
            }
            self.waiting += 1;
        }
    }

    /// The class of the first waiting symbol, unless it needs bytes that may still come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, alphabet: &Alphabet, last: bool) -> Option<usize> {
        let window = self.recent.to_be_bytes();
        let at = 8usize.checked_sub(self.waiting as usize)?;
        let waiting = window.get(at..)?;
        let (&lead, valid) = (waiting.first()?, utf8::valid_start(waiting));
        if !last && valid == waiting.len() && valid < utf8::announced(lead) {
            return None;
        }
        let (class, mut next) = alphabet.read(&window, at);
        // In text, all that there is of a cut-off character makes one U+FFFD.
        if alphabet.wide.is_some_and(|wide| wide.unit == Unit::Char) {
            next = at + valid;
        }
        self.waiting = 8usize.saturating_sub(next) as u8;
        Some(class)
    }
}
