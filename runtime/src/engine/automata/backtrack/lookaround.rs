//! The instructions for lookaround.
//!
//! A lookaround leaves a frame and goes on with its body. The body then either fails down to that
//! frame, or reaches its end, where the choices above the frame are dropped.

use super::format::{Opcode, Record};
use super::instructions::{Next, require};
use super::machine::Machine;
use super::store::{Frame, Halt, Store};

impl<S: Store> Machine<'_, S> {
    /// Begins the body of a lookaround, or passes a negative one whose body cannot begin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn enter(&mut self, index: usize, record: Record) -> Next {
        let (at, mut start) = (self.at, self.at);
        while at - start < record.b() {
            self.count(1);
            let Some(earlier) = earlier(self.program, self.haystack.bytes(), record, at, start)
            else {
                return require(is_negative(record)).and(Ok(record.next()));
            };
            start = earlier;
        }
        self.store.enter();
        self.at = start;
        self.store.push(Frame::Look { index: index as u32, at, start }).and(Ok(record.a()))
    }

    /// Goes on once the body of the lookaround at `at` has failed from `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after_body(&mut self, index: u32, at: usize, start: usize) -> Next {
        let record = self.program.record(index as usize).ok_or(Halt::Failed)?;
        if let Some(start) = earlier(self.program, self.haystack.bytes(), record, at, start) {
            self.at = start;
            return self.store.push(Frame::Look { index, at, start }).and(Ok(record.a()));
        }
        self.store.leave();
        self.at = at;
        require(is_negative(record)).and(Ok(record.next()))
    }

    /// Ends the body of the innermost lookaround.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn leave(&mut self, _: usize, _: Record) -> Next {
        let frames = self.store.frames();
        let innermost = frames.iter().enumerate().rev().find_map(|(place, frame)| match *frame {
            Frame::Look { index, at, start } => Some((place, index, at, start)),
            _ => None,
        });
        let (mut kept, index, at, start) = innermost.ok_or(Halt::Failed)?;
        let record = self.program.record(index as usize).ok_or(Halt::Failed)?;
        let behind = matches!(Opcode::of(record.0), Opcode::Behind | Opcode::NotBehind);
        require(!behind || self.at == at)?;
        // Only what undoes the body's groups stays.
        for above in kept + 1..frames.len() {
            if let Frame::Slot { .. } | Frame::Register { .. } = frames[above] {
                frames[kept] = frames[above];
                kept += 1;
            }
        }
        self.store.truncate(kept);
        self.store.leave();
        // The body's text will be read again, though no path has failed.
        self.pass(start, self.at);
        self.may_go_on()?;
        self.at = at;
        require(!is_negative(record)).and(Ok(record.next()))
    }
}

/// The start before `start` that is worth trying for a lookbehind at `at`.
fn earlier(
    program: &super::Backtracker,
    haystack: &[u8],
    record: Record,
    at: usize,
    start: usize,
) -> Option<usize> {
    let (class, before) = program.sets.symbol_before(haystack, start);
    (before < start && at - before <= record.max() && program.sets.has(record.choice(), class))
        .then_some(before)
}

#[inline(always)]
fn is_negative(record: Record) -> bool {
    matches!(Opcode::of(record.0), Opcode::NotAhead | Opcode::NotBehind)
}
