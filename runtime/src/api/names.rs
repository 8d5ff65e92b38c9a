//! The names of groups.

use core::iter::FusedIterator;
use core::ops::Range;

/// The named groups and their indices, in order of index.
pub(super) type Names<'r> = &'r [(&'r str, u16)];

#[inline]
pub(super) fn index_of(names: Names, name: &str) -> Option<usize> {
    names.iter().find(|entry| entry.0 == name).map(|entry| entry.1 as usize)
}

/// The name of each group in turn, or `None` where it has none, from `capture_names`.
///
/// ```
/// let re = baked_regex::regex!(r"(\d+)(?<unit>\w+)");
/// assert!(re.capture_names().eq([None, None, Some("unit")]));
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    names: Names<'r>,
    groups: Range<usize>,
}

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(super) fn new(names: Names<'r>, count: usize) -> Self {
        Self { names, groups: 0..count }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        let group = self.groups.next()?;
        Some(match self.names {
            [(name, index), later @ ..] if *index as usize == group => {
                self.names = later;
                Some(name)
            }
            _ => None,
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
