//! The types implement the traits that those of the `regex` crate do, but for parsing a pattern.

use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::ops::{Index, Range};
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if each type, with the auto traits, meets its bounds.
macro_rules! implements {
    ($($type:ty: [$($bounds:tt)*];)*) => {$({
        fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + $($bounds)*>() {}
        check::<$type>();
    })*};
}

/// One list serves both crates, so each bound is one that `regex` meets too.
macro_rules! all_types {
    ($($module:ident)::+, $slice:ty) => {{
        use $($module)::+::*;
        implements! {
            Regex: [Clone + Display];
            RegexSet: [Clone + Default];
            Match<'static>: [Copy + Eq + Into<&'static $slice> + Into<Range<usize>>];
            Captures<'static>: [Index<usize, Output = $slice> + for<'n> Index<&'n str, Output = $slice>];
            CaptureLocations: [Clone];
            CaptureNames<'static>: [Clone + ExactSizeIterator + FusedIterator];
            SubCaptureMatches<'static, 'static>: [Clone + ExactSizeIterator + FusedIterator];
            SetMatches: [Clone + IntoIterator<Item = usize>];
            &SetMatches: [IntoIterator<Item = usize>];
            SetMatchesIter<'static>: [Clone + DoubleEndedIterator + FusedIterator];
            SetMatchesIntoIter: [DoubleEndedIterator + FusedIterator];
            Matches<'static, 'static>: [FusedIterator];
            CaptureMatches<'static, 'static>: [FusedIterator];
            Split<'static, 'static>: [FusedIterator];
            SplitN<'static, 'static>: [FusedIterator];
        }
    }};
}

const _: fn() = || {
    all_types!(regex, str);
    all_types!(regex::bytes, [u8]);
    all_types!(baked_regex, str);
    all_types!(baked_regex::bytes, [u8]);
};

#[test]
fn the_default_set_is_empty() {
    #[derive(Default)]
    struct Rules {
        text: baked_regex::RegexSet,
        bytes: baked_regex::bytes::RegexSet,
    }
    let Rules { text, bytes } = Rules::default();
    assert!(text.is_empty() && bytes.is_empty() && text.patterns().is_empty());
    for haystack in ["", "aé"] {
        assert!(!text.is_match(haystack) && !bytes.is_match_at(haystack.as_bytes(), 1));
        assert_eq!(text.matches(haystack).len(), 0);
        assert!(text.longest_match(haystack).is_none());
    }
    assert_eq!(format!("{text:?}"), format!("{:?}", regex::RegexSet::default()));
}
