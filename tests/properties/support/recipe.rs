//! Haystacks of any length: a few pieces, some of which are repeated.

/// A part of a haystack.
pub enum Piece {
    Once(Vec<u8>),
    Repeated(Vec<u8>),
}

/// The same text at any scale.
pub struct Recipe(pub Vec<Piece>);

impl Recipe {
    /// The haystack whose repeated pieces share about `len` bytes.
    pub fn haystack(&self, len: usize) -> Vec<u8> {
        self.counted(len).map(|(bytes, times)| bytes.repeat(times)).collect::<Vec<_>>().concat()
    }

    /// That haystack in a line or so.
    pub fn describe(&self, len: usize) -> String {
        let describe = |(bytes, times): (&[u8], usize)| match str::from_utf8(bytes) {
            Ok(text) => format!("{text:?} * {times}"),
            Err(_) => format!("b\"{}\" * {times}", bytes.escape_ascii()),
        };
        self.counted(len).map(describe).collect::<Vec<_>>().join(" + ")
    }

    /// Each piece of that haystack, and how many times it stands there.
    pub fn counted(&self, len: usize) -> impl Iterator<Item = (&[u8], usize)> {
        let shares = self.0.iter().filter(|piece| matches!(piece, Piece::Repeated(_))).count();
        let counted = self.0.iter().map(move |piece| match piece {
            Piece::Once(bytes) => (&bytes[..], 1),
            Piece::Repeated(bytes) => (&bytes[..], (len / shares).div_ceil(bytes.len().max(1))),
        });
        counted.filter(|(bytes, _)| !bytes.is_empty())
    }
}
