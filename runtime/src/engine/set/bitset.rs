//! A set of pattern indices.

/// The most patterns in a set.
pub(super) const MAX_PATTERNS: usize = 4096;
const BITS: usize = usize::BITS as usize;
const WORDS: usize = MAX_PATTERNS / BITS;

/// One bit for each pattern. Most searches find none, so the bits are not cleared before one does.
#[derive(Clone, Debug, Default)]
pub(crate) struct PatternSet(Option<[usize; WORDS]>);

impl PatternSet {
    /// A constant would be copied whole.
    #[inline(always)]
    pub const fn new() -> Self {
        Self(None)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub fn contains(&self, index: usize) -> bool {
        self.word(index) >> (index % BITS) & 1 == 1
    }

    #[inline]
    #[allow(clippy::unnecessary_lazy_evaluations, reason = "the zeros would be made on every call")]
    pub fn insert(&mut self, index: usize) {
        if let Some(word) = self.0.get_or_insert_with(|| [0; WORDS]).get_mut(index / BITS) {
            *word |= 1 << (index % BITS);
        }
    }

    /// The first index from `from` to before `end`.
    #[inline]
    pub fn first_within(&self, mut from: usize, end: usize) -> Option<usize> {
        while from < end && !self.is_empty() {
            match self.word(from) >> (from % BITS) {
                0 => from += BITS - from % BITS,
                bits => return Some(from + bits.trailing_zeros() as usize).filter(|&i| i < end),
            }
        }
        None
    }

    #[inline(always)]
    fn word(&self, index: usize) -> usize {
        self.0.as_ref().and_then(|words| words.get(index / BITS)).copied().unwrap_or(0)
    }
}
