//! Which macro was called.

/// A macro that compiles patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Regex,
    RegexSet,
    Captures,
    CapturesIter,
    Replace,
    ReplaceAll,
    RegexMatch,
}

impl Macro {
    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::RegexSet => "regex_set",
            Self::Captures => "captures",
            Self::CapturesIter => "captures_iter",
            Self::Replace => "replace",
            Self::ReplaceAll => "replace_all",
            Self::RegexMatch => "regex_match",
        }
    }

    /// Whether a call is known to want groups, which is where unrolled code pays for its size.
    pub fn reads_groups(self) -> bool {
        !matches!(self, Self::Regex | Self::RegexSet)
    }
}
