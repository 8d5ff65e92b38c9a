//! The kinds of error.

use super::Foreign;

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A `(` has no `)`.
    GroupUnclosed,
    /// A `)` has no `(`.
    GroupUnopened,
    /// A group name has no end.
    NameUnclosed {
        /// The character that would end it.
        close: char,
    },
    /// `(?<>..)` or `\k<>`.
    NameEmpty,
    /// A character that a group name cannot hold at that place.
    NameInvalid,
    /// Two groups have one name.
    NameDuplicate,
    /// A lookbehind has no fixed length from its first group on; the span is the lookbehind.
    GroupInLookbehind,
    /// A group in a lookbehind is not always the same distance from its end.
    GroupDistanceVaries,
    /// `\K` inside a lookaround.
    ResetStartInLook,
    /// `\K` in a member of a set.
    ResetStartInSet,

    /// A letter in `(?..)` that is not a flag.
    FlagUnknown,
    /// A flag or `-` given twice in one `(?..)`.
    FlagDuplicate,
    /// `(?)`, or a `-` with no flag after it.
    FlagMissing,

    /// A repeat with nothing before it.
    RepeatWithoutBody,
    /// A `{` that does not go on as `{n}`, `{n,}` or `{n,m}`.
    RepeatMalformed,
    /// A counted repeat whose bounds are in the wrong order.
    RepeatBackwards {
        /// The first bound.
        min: u32,
        /// The second bound.
        max: u32,
    },

    /// A `[` has no `]`.
    ClassUnclosed,
    /// A class has no `]` but the one at its start, which is a member.
    ClassEmpty,
    /// A class would be closed, but `(?x)` ignores all of its members, or its `]` as a comment.
    ClassUnclosedByVerbose,
    /// A range whose ends are in the wrong order.
    RangeBackwards {
        /// The offset of the `-` from the start of the span.
        dash: usize,
    },
    /// An end of a range is not a single character.
    RangeEndNotCharacter,
    /// An escape that is no character or class inside brackets.
    EscapeInClass,

    /// The pattern ends inside an escape.
    EscapeUnfinished,
    /// An escape with no meaning.
    EscapeUnknown,
    /// A hexadecimal escape with a wrong or missing digit.
    HexMalformed,
    /// A hexadecimal escape that is a surrogate, or above U+10FFFF.
    HexNotScalar,
    /// `\b{..}` with an unknown name, or with no `}`.
    BoundaryUnknown,
    /// `\p{..}` with an unknown name or value; the span is the name.
    PropertyUnknown,
    /// `\p`, `\X` or a non-ASCII member of a class, under `(?-u)`.
    NeedsUnicode,
    /// Part of a text pattern could match a byte that is not a whole character.
    InvalidUtf8,
    /// Syntax of another engine.
    Foreign(Foreign),

    /// A backreference to a group that the pattern does not have.
    BackreferenceUnknown,
    /// A backreference's group has too many values; the span is the group.
    BackreferenceUnbounded,
    /// A backreference's group is in a lookaround that the reference is outside of; the span is
    /// the reference.
    BackreferenceIntoLook,
    /// A backreference shares a lookaround with its group, but an automaton would not have the text
    /// there: the group is in a lookbehind that captures, or may be left from an earlier round of a
    /// repeat. The span is the reference.
    BackreferenceWithinLook,
    /// Under `dfa_only`, a pattern needs the option `backtrack` that it also has.
    NeedsBacktracking,

    /// [`PATTERN_BYTES`](crate::limits::PATTERN_BYTES) is passed.
    PatternTooLong,
    /// [`NESTING`](crate::limits::NESTING) is passed.
    NestingTooDeep,
    /// [`LOOK_NESTING`](crate::limits::LOOK_NESTING) is passed.
    LookNestingTooDeep,
    /// [`REPEAT_COUNT`](crate::limits::REPEAT_COUNT) is passed.
    RepeatTooLarge,
    /// [`GROUPS`](crate::limits::GROUPS) is passed.
    TooManyGroups,
    /// [`GROUPS_WITH_RESET`](crate::limits::GROUPS_WITH_RESET) is passed.
    TooManyGroupsWithReset,
    /// [`CLASS_WORK`](crate::limits::CLASS_WORK) is passed.
    ClassesTooLarge,
    /// [`NFA_STATES`](crate::limits::NFA_STATES) is passed; the span is a repeat or the pattern.
    NfaTooLarge,
    /// The same, by the copies that stand for backreferences.
    BackreferencesTooLarge,
    /// [`SET_PATTERNS`](crate::limits::SET_PATTERNS) is passed.
    TooManyPatterns,
    /// A search would need more stack than `scratch_limit` allows.
    ScratchLimit {
        /// The bytes that it needs.
        needed: usize,
        /// The bytes allowed.
        limit: usize,
    },
    /// An option's value is above its maximum.
    OptionTooLarge {
        /// The option's name.
        option: &'static str,
        /// Its maximum.
        limit: usize,
    },

    /// Under `dfa_only`, a table passes the size limit.
    NoSmallDfa {
        /// Which table, such as "forward", "reverse" or "capture".
        table: &'static str,
        /// The size limit, in bytes.
        limit: usize,
        /// Whether the span is the counted repeat that makes the table explode.
        repeat: bool,
    },
    /// Under `dfa_only`, a group within a lookahead needs the NFA.
    LookaheadGroupNeedsNfa,
}
