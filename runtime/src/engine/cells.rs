//! Slice access that is `const` and links no panic: out of range, reads give 0 and writes vanish.

/// The position of a group that did not take part in the match.
pub const UNSET: usize = usize::MAX;

#[inline(always)]
pub(crate) const fn byte(cells: &[u8], index: usize) -> usize {
    if index < cells.len() { cells[index] as usize } else { 0 }
}

#[inline(always)]
pub(crate) const fn pair(cells: &[u8], index: usize) -> usize {
    let cells = cells.as_chunks::<2>().0;
    if index < cells.len() { u16::from_le_bytes(cells[index]) as usize } else { 0 }
}

#[inline(always)]
pub(crate) const fn quad(cells: &[u8], index: usize) -> usize {
    let cells = cells.as_chunks::<4>().0;
    if index < cells.len() { u32::from_le_bytes(cells[index]) as usize } else { 0 }
}

#[inline(always)]
pub(crate) const fn bit(bits: &[u8], index: usize) -> bool {
    byte(bits, index / 8) >> (index % 8) & 1 == 1
}

/// One cell of a column-major table. The column's address does not depend on `row`, so a DFA step
/// waits for one load and nothing else.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn cell<const WIDE: bool>(cells: &[u8], column: usize, row: usize) -> usize {
    match cells.split_at_checked(column << WIDE as u32) {
        Some((_, column)) if WIDE => pair(column, row),
        Some((_, column)) => byte(column, row),
        None => 0,
    }
}

#[inline(always)]
pub(crate) const fn load(words: &[usize], index: usize) -> usize {
    if index < words.len() { words[index] } else { 0 }
}

#[inline(always)]
pub(crate) const fn store(words: &mut [usize], index: usize, value: usize) {
    if index < words.len() {
        words[index] = value;
    }
}

/// The first `len` words, or all if there are fewer, and the rest.
#[inline(always)]
pub(crate) const fn carve(words: &mut [usize], len: usize) -> (&mut [usize], &mut [usize]) {
    let len = if len < words.len() { len } else { words.len() };
    words.split_at_mut(len)
}
