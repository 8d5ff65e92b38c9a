//! A guess at how often each byte occurs. A bad guess costs speed, never an answer.
//!
//! The figures are estimates for a blend of English prose, source code and logs.

use super::bytes::{Bytes, Rectangle};
use super::classes::Classes;
use crate::collections::CharSet;
use crate::tree::{Kind, Node, shape};

/// Occurrences in 10,000 bytes of `a` to `z`.
const LETTERS: [u16; 26] = [
    560, 100, 220, 280, 850, 150, 140, 330, 500, 12, 55, 300, 180, 500, 540, 160, 8, 440, 470, 620,
    210, 70, 130, 20, 130, 7,
];

/// The same in Russian text for the last bytes of `а` to `я`, which also serve for other scripts.
const CYRILLIC: [u16; 32] = [
    340, 75, 180, 75, 130, 360, 45, 70, 290, 50, 140, 180, 140, 280, 450, 120, 200, 230, 280, 120,
    15, 40, 20, 65, 35, 20, 10, 80, 80, 20, 30, 90,
];

/// What the haystack is expected to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Script {
    /// Nearly all ASCII.
    Latin,
    /// Mostly other characters, since the pattern requires some.
    Other,
}

const fn per_ten_thousand(byte: u8, script: Script) -> u16 {
    match byte {
        b' ' => 1400,
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize],
        b'I' => 60,
        b'A'..=b'Z' => 5 + LETTERS[(byte - b'A') as usize] / 18,
        b'\n' => 200,
        b'.' | b'0' | b'1' => 120,
        b',' | b'2' => 90,
        b'3'..=b'9' | b'"' | b'\'' | b'-' | b'/' | b':' => 55,
        b'\0' | b'\r' | b'\t' | b'_' | b'(' | b')' | b'=' | b';' | b'?' => 30,
        b'!'..=b'~' => 10,
        ..0x80 => 1,
        // Should the text be Cyrillic or Chinese after all, these are everywhere.
        0xD0 | 0xD1 if matches!(script, Script::Latin) => 100,
        0xE3..=0xE9 | 0xEF if matches!(script, Script::Latin) => 30,
        0x80..0xC0 if matches!(script, Script::Latin) => 10,
        _ if matches!(script, Script::Latin) => 1,
        0x80..0x90 => 50 + CYRILLIC[(byte - 0x70) as usize],
        0x90..0xB0 => 55,
        0xB0..0xC0 => 50 + CYRILLIC[(byte - 0xB0) as usize],
        0xC3 | 0xCE..=0xD1 | 0xD7..=0xD9 | 0xE0 | 0xE3 => 2000,
        0xE4..=0xED => 600,
        _ => 100,
    }
}

/// For each script, each run of four bytes, and each subset of those: their occurrences.
static BY_FOURS: [[[u16; 16]; 64]; 2] = {
    let (mut table, mut i) = ([[[0; 16]; 64]; 2], 0);
    while i < 2 * 256 * 16 {
        let (other, byte, subset) = (i / 4096, i / 16 % 256, i % 16);
        let script = if other == 1 { Script::Other } else { Script::Latin };
        table[other][byte / 4][subset] +=
            (subset >> (byte % 4) & 1) as u16 * per_ten_thousand(byte as u8, script);
        i += 1;
    }
    table
};

impl Script {
    /// What a haystack for `root` is likely to be.
    pub fn of(root: &Node) -> Self {
        // A set of nearly all that is not ASCII names no script.
        let names_script = |set: &CharSet| set.first() >= Some(0x80) && set.len() < 0x4_0000;
        let foreign = |kind: &Kind| matches!(kind, Kind::Chars(set) if names_script(set));
        if shape::any(root, &foreign) { Self::Other } else { Self::Latin }
    }

    /// The share of the haystack's symbols that are in each class.
    pub fn class_shares(self, classes: &Classes) -> Vec<f64> {
        let ascii =
            |&ascii: &u128| if ascii == 0 { 0.0 } else { self.share(Bytes { ascii, high: 0 }) };
        let mut shares: Vec<f64> = classes.ascii.iter().map(ascii).collect();
        let each = if self == Self::Latin { 0.02 } else { 1.0 } / classes.beyond_ascii.len() as f64;
        classes.beyond_ascii.iter().for_each(|&class| shares[class as usize] += each);
        shares
    }

    /// The share of the haystack's bytes that are in `bytes`.
    pub fn share(self, bytes: Bytes) -> f64 {
        let (mut sum, mut high) = (0, 0);
        while high < if bytes.high == 0 { 8 } else { 16 } {
            sum += self.row(high, bytes.row(high));
            high += 1;
        }
        as_share(sum)
    }

    /// The same for a rectangle.
    pub fn share_within(self, rectangle: Rectangle) -> f64 {
        let (mut sum, mut highs) = (0, rectangle.high);
        while highs != 0 {
            sum += self.row(highs.trailing_zeros() as usize, rectangle.low);
            highs &= highs - 1;
        }
        as_share(sum)
    }

    fn row(self, high: usize, low: u16) -> u32 {
        let (table, low) = (&BY_FOURS[self as usize], low as usize);
        if low == 0 {
            return 0;
        }
        let front = table[4 * high][low & 15] as u32 + table[4 * high + 1][low >> 4 & 15] as u32;
        front + table[4 * high + 2][low >> 8 & 15] as u32 + table[4 * high + 3][low >> 12] as u32
    }
}

fn as_share(occurrences: u32) -> f64 {
    if occurrences > 10_500 { 1.0 } else { occurrences as f64 / 10_500.0 }
}
