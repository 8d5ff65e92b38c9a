//! Members that are one word each, and need no automaton.

use crate::engine::Find;
use crate::engine::cells::byte;

/// Words: sequences of letters, perhaps with assertions such as `\b` at either end.
///
/// A word is the numbers of its two assertions, its letters, and [`Self::END`]. A letter is one or
/// more spellings, each but the last after [`Self::EITHER`]. A spelling is a character in UTF-8,
/// or [`Self::RAW`] and a byte. No spelling of a letter starts another.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a> {
    /// The words, one after another.
    pub text: &'a [u8],
    /// Patterns that match only the empty string. A number out of range is no assertion.
    pub assertions: &'a [&'a Find<'a>],
}

impl Words<'_> {
    /// The next byte stands for itself.
    pub const RAW: u8 = 0xFD;
    /// The word ends.
    pub const END: u8 = 0xFE;
    /// The letter has a further spelling after the next.
    pub const EITHER: u8 = 0xFF;

    /// The end of the word at offset `word`, if it matches at `start`.
    pub(super) fn match_at(&self, word: u32, haystack: &[u8], start: usize) -> Option<usize> {
        let [before, after, ref letters @ ..] = *self.text.get(word as usize..)? else {
            return None;
        };
        let (mut letters, mut at) = (letters, start);
        loop {
            (letters, at) = match *letters {
                [ascii @ ..0x80, ref rest @ ..] => {
                    (rest, (haystack.get(at) == Some(&ascii)).then_some(at + 1)?)
                }
                [] | [Self::END, ..] => break,
                _ => letter(letters, haystack, at)?,
            };
        }
        (self.holds(before, haystack, start) && self.holds(after, haystack, at)).then_some(at)
    }

    #[inline(never)]
    fn holds(&self, assertion: u8, haystack: &[u8], at: usize) -> bool {
        let assertion = self.assertions.get(assertion as usize);
        assertion.is_none_or(|finder| finder.find_prefix(haystack, at).is_some())
    }
}

/// If the first of `letters` is at `at`: the others, and the position after it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn letter<'l>(mut letters: &'l [u8], haystack: &[u8], at: usize) -> Option<(&'l [u8], usize)> {
    let (text, mut end) = (haystack.get(at..)?, None);
    loop {
        let more = letters.first() == Some(&Words::EITHER);
        let (skipped, len) = match byte(letters, more as usize) as u8 {
            Words::RAW => (1, 1),
            lead => (0, lead.leading_ones().max(1) as usize),
        };
        let spelling;
        (spelling, letters) = letters.get(more as usize + skipped..)?.split_at_checked(len)?;
        // Too short to repay a call to `memcmp`.
        if len <= text.len() && spelling.iter().zip(text).all(|(a, b)| a == b) {
            end = Some(at + len);
        }
        if !more {
            return Some((letters, end?));
        }
    }
}
