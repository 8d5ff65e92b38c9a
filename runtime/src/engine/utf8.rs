//! UTF-8 decoding that tolerates any bytes.

use super::cells::byte;

/// Whether `byte` continues a character.
#[inline(always)]
pub const fn continues(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that `lead` announces, or 1 if it announces none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn announced(lead: u8) -> usize {
    match lead {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    }
}

/// How many of `bytes`, which start with a lead byte, are the start of a valid character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn valid_start(bytes: &[u8]) -> usize {
    match *bytes {
        [0xE0, 0..0xA0, ..] | [0xED, 0xA0..=0xFF, ..] => 1,
        [0xF0, 0..0x90, ..] | [0xF4, 0x90..=0xFF, ..] => 1,
        [lead, ref rest @ ..] => {
            1 + rest.iter().take(announced(lead) - 1).take_while(|&&byte| continues(byte)).count()
        }
        [] => 0,
    }
}

/// The valid character that starts at `at`, which is in range, and its length.
pub(crate) const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = byte(bytes, at) as u8;
    let len = announced(lead);
    if len == 1 {
        return if lead < 0x80 { Some((lead as u32, 1)) } else { None };
    }
    let mut point = (lead & 0x7F >> len) as u32;
    let mut i = 1;
    while i < len {
        let next = byte(bytes, at + i) as u8;
        if !continues(next) {
            return None;
        }
        point = point << 6 | (next & 0x3F) as u32;
        i += 1;
    }
    // The lead byte already rules out overlong pairs.
    let overlong = len > 2 && point >> (5 * len - 4) == 0;
    if overlong || char::from_u32(point).is_none() { None } else { Some((point, len)) }
}

/// The same as `decode`, but only for characters of two or three bytes, and quicker.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn decode_common(bytes: &[u8], at: usize) -> Option<(usize, usize)> {
    let (lead, second) = (byte(bytes, at), byte(bytes, at + 1));
    if matches!(lead, 0xC2..=0xDF) && continues(second as u8) {
        return Some(((lead & 0x1F) << 6 | second & 0x3F, 2));
    }
    match decode_three([lead as u8, second as u8, byte(bytes, at + 2) as u8]) {
        Some(point) => Some((point, 3)),
        None => None,
    }
}

/// The character that these bytes are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn decode_three([lead, second, third]: [u8; 3]) -> Option<usize> {
    let (lead, second, third) = (lead as u32 ^ 0xE0, second as u32 ^ 0x80, third as u32 ^ 0x80);
    match lead << 12 | second << 6 | third {
        point @ (0x800..0xD800 | 0xE000..0x1_0000) if second | third < 64 => Some(point as usize),
        _ => None,
    }
}

/// The nearest byte before `end` that does not continue a character, looking at no more than four.
#[inline]
pub(crate) const fn lead_before(bytes: &[u8], end: usize) -> usize {
    let mut at = end.saturating_sub(1);
    while at > 0 && end - at < 4 && continues(byte(bytes, at) as u8) {
        at -= 1;
    }
    at
}

/// The first position from `at` on that does not split a character.
#[inline(always)]
pub const fn boundary_from(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && continues(text[at]) {
        at += 1;
    }
    at
}
