//! Constructs of other regex engines: what each is called, and what to write instead.

/// A construct that another engine takes and this one does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    /// `(?1)`, `(?&name)`, `(?P>name)` or `\g<name>`.
    Recursion,
    /// `(?(1)..|..)`.
    Conditional,
    /// `(?~..)`.
    Absent,
    /// `(?|..)`.
    BranchReset,
    /// `(?'name'..)`.
    QuotedName,
    /// `(?{..})` or `(?C1)`.
    Callout,
    /// `(*SKIP)` and its kin.
    Verb,
    /// `\g1`, `\k{name}` or `\k'name'`.
    Backreference,
    /// `{,n}`.
    OmittedMinimum,
    /// `\0`, `\012` or `\o{12}`.
    Octal,
    /// `\12`.
    LongBackreference,
    /// `\Z`.
    EndBeforeNewline,
    /// `\G`.
    PreviousMatchEnd,
    /// `\h` or `\H`.
    HorizontalSpace,
    /// `\V`.
    NotVerticalSpace,
    /// `\N{..}`.
    NamedCharacter,
    /// `\Q` or `\E`.
    Quoting,
    /// `\cA`.
    ControlCharacter,
    /// `\C`.
    SingleByte,
}

impl Foreign {
    /// The construct's name, and its equivalent or the reason that it has none.
    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Recursion => (
                "recursion or a subroutine call",
                "a finite automaton cannot count nesting: write the group out to the depth needed",
            ),
            Self::Conditional => (
                "a conditional",
                "write each case as a branch: `(<)?a(?(1)>)` is `<a>|a`, \
                 and `(?(?=c)x|y)` is `(?=c)x|(?!c)y`",
            ),
            Self::Absent => ("an absent operator", "write `(?~x)` as `(?s:(?!x).)*`"),
            Self::BranchReset => {
                ("a branch reset group", "use `(?:..)`, and take whichever group has matched")
            }
            Self::QuotedName => ("a group name in quotes", "write `(?<name>..)`"),
            Self::Callout => ("embedded code", "capture the text, and test it after the search"),
            Self::Verb => (
                "a control verb",
                "to skip some text, match it in an earlier branch and capture the rest: `skip|(keep)`",
            ),
            Self::Backreference => {
                ("this form of backreference", r"write `\k<name>`, or `\1` to `\9`")
            }
            Self::OmittedMinimum => ("a repeat with no minimum", "write `{0,n}`"),
            Self::Octal => {
                ("an octal escape", r"use hexadecimal: `\0` is `\x00`, `\012` is `\x0A`")
            }
            Self::LongBackreference => (
                "a backreference or octal escape of several digits",
                r"name the group and write `\k<name>`; for `\1` and then a digit, write `(?:\1)2`; for a character, use hexadecimal, as in `\x0A`",
            ),
            Self::EndBeforeNewline => (
                r"the end anchor `\Z`",
                "write `\\z` for the very end, or `(?=\\n?\\z)` to allow a last newline;\n      \
                 under the option `fancy` it allows any number of them",
            ),
            Self::PreviousMatchEnd => (
                r"the previous-match anchor `\G`",
                "call `find_prefix` on the text after the previous match",
            ),
            Self::HorizontalSpace => (
                r"the horizontal space class `\h` or `\H`",
                "write `[\\t\\p{Zs}]` or `[^\\t\\p{Zs}]`;\n      \
                 in Ruby, and under the option `fancy`, `\\h` is `[[:xdigit:]]`",
            ),
            Self::NotVerticalSpace => {
                (r"the vertical space class `\V`", r"write `[^\n-\r\x85\u2028\u2029]`")
            }
            Self::NamedCharacter => {
                ("a named character", r"write the character, or its number as in `\u{2603}`")
            }
            Self::Quoting => (
                r"quoting with `\Q..\E`",
                r"put a backslash before each special character: `\Qa.b\E` is `a\.b`",
            ),
            Self::ControlCharacter => {
                (r"the control escape `\c`", r"use hexadecimal: `\cA` is `\x01`")
            }
            Self::SingleByte => (r"the single byte `\C`", "write `(?s-u:.)` in `bytes::regex!`"),
        }
    }
}
