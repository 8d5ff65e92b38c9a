//! The words of each error. `fault` is the text of its span.

use super::ErrorKind::{self, *};
use super::excerpt::quote;
use super::near_property::near_property;
use crate::limits::{
    BACKREFERENCE_VALUES, CLASS_WORK, GROUPS, GROUPS_WITH_RESET, LOOK_NESTING, MAX_SCRATCH_LIMIT,
    NESTING, NFA_STATES, PATTERN_BYTES, REPEAT_COUNT, SET_PATTERNS,
};

/// One line that says what is wrong.
pub(super) fn headline(kind: &ErrorKind, fault: &str) -> String {
    let fault = quote(fault);
    match *kind {
        GroupUnclosed => "unclosed group".into(),
        GroupUnopened => "this `)` closes no group".into(),
        NameUnclosed { .. } => "unclosed group name".into(),
        NameEmpty => "empty group name".into(),
        NameInvalid => format!("a group name cannot have {fault} here"),
        NameDuplicate => format!("two groups are named {fault}"),
        GroupInLookbehind => "a lookbehind that captures must have a fixed length".into(),
        GroupDistanceVaries => {
            "a group here has no fixed distance from the end of its lookbehind".into()
        }
        ResetStartInLook => format!("{fault} cannot be inside a lookaround"),
        ResetStartInSet => format!("{fault} cannot be in a set"),

        FlagUnknown => format!("unknown flag {fault}"),
        FlagDuplicate => format!("{fault} appears twice among these flags"),
        FlagMissing => format!("expected a flag after {fault}"),

        RepeatWithoutBody => format!("{fault} has nothing to repeat"),
        RepeatMalformed => "malformed counted repeat".into(),
        RepeatBackwards { .. } => "the repeat's minimum is above its maximum".into(),

        ClassUnclosed | ClassEmpty => "unclosed character class".into(),
        ClassUnclosedByVerbose => {
            "unclosed character class: `(?x)` ignores white space and `#` comments in a class too"
                .into()
        }
        RangeBackwards { .. } => format!("the range {fault} runs backwards"),
        RangeEndNotCharacter => format!("{fault} is not one character, so it cannot bound a range"),
        EscapeInClass => format!("{fault} cannot be inside a character class"),

        EscapeUnfinished => "the pattern ends inside an escape".into(),
        EscapeUnknown => format!("unknown escape {fault}"),
        HexMalformed => "expected a hexadecimal digit".into(),
        HexNotScalar => format!("{fault} is not a Unicode scalar value"),
        BoundaryUnknown => format!("unknown word boundary {fault}"),
        PropertyUnknown => format!("unknown Unicode property {fault}"),
        NeedsUnicode => format!("{fault} needs Unicode mode, which `(?-u)` has turned off"),
        InvalidUtf8 => format!("under `(?-u)`, {fault} can match invalid UTF-8"),
        Foreign(construct) => format!("{} is not supported", construct.describe().0),

        BackreferenceUnknown => format!("{fault} refers to a group that does not exist"),
        BackreferenceUnbounded => format!(
            "a backreference's group can match more different texts \
             than the limit of {BACKREFERENCE_VALUES}"
        ),
        BackreferenceIntoLook => format!("{fault} refers to a group in a lookaround from outside"),
        BackreferenceWithinLook => {
            format!("no automaton can keep the text for {fault} within this lookaround")
        }
        NeedsBacktracking => "`dfa_only` is set, but this needs backtracking".into(),

        PatternTooLong => format!("the pattern passes the length limit of {PATTERN_BYTES} bytes"),
        NestingTooDeep => {
            format!("groups, brackets and repeats pass the nesting limit of {NESTING} levels")
        }
        LookNestingTooDeep => {
            format!("lookarounds pass their nesting limit of {LOOK_NESTING} levels")
        }
        RepeatTooLarge => format!("the count passes the repeat limit of {REPEAT_COUNT}"),
        TooManyGroups => format!("the pattern passes the limit of {GROUPS} capture groups"),
        TooManyGroupsWithReset => {
            format!(r"a pattern with `\K` passes its limit of {GROUPS_WITH_RESET} capture groups")
        }
        ClassesTooLarge => {
            format!("the pattern's character classes pass the limit of {CLASS_WORK} ranges in all")
        }
        NfaTooLarge | BackreferencesTooLarge => {
            format!("the pattern passes the total size limit of {NFA_STATES} NFA states")
        }
        TooManyPatterns => format!("the set passes the limit of {SET_PATTERNS} patterns"),
        ScratchLimit { needed, limit } => {
            format!("a search needs {needed} bytes of stack, over the scratch limit of {limit}")
        }
        OptionTooLarge { option, limit } => format!("`{option}` is above its limit of {limit}"),

        NoSmallDfa { table, limit, .. } => {
            format!("`dfa_only` is set, but the {table} DFA passes the size limit of {limit} bytes")
        }
        LookaheadGroupNeedsNfa => {
            "`dfa_only` is set, but a capture group within a lookahead needs the NFA".into()
        }
    }
}

/// The fix, where there is one.
pub(super) fn help(kind: &ErrorKind, fault: &str) -> Option<String> {
    Some(match *kind {
        GroupUnclosed => r"add a `)`, or write `\(` to match a parenthesis".into(),
        GroupUnopened => r"write `\)` to match a parenthesis".into(),
        NameUnclosed { close } => format!("end the name with `{close}`"),
        NameEmpty | NameInvalid => "a name starts with a letter or `_`, may go on with letters, \
                                    digits and `_.[]`, and ends at `>`"
            .into(),
        NameDuplicate => "rename one of them".into(),
        GroupInLookbehind => "write `(?:..)`, or move the group out of the lookbehind".into(),
        GroupDistanceVaries => "write `(?:..)`, or add the option `backtrack`".into(),
        ResetStartInLook | TooManyGroupsWithReset => {
            r"drop the `\K`, and put a group around the text that you want".into()
        }
        ResetStartInSet => r"drop the `\K`, or use `regex!` for this pattern".into(),

        FlagUnknown if fault == "g" => "call `find_iter` to get every match".into(),
        FlagUnknown if fault == "a" => "write `(?-u)` for ASCII classes".into(),
        FlagUnknown | FlagMissing => "the flags are `i`, `m`, `s`, `x`, `U`, `u` and `R`".into(),
        FlagDuplicate => "give each flag once, and one `-` before all that are turned off".into(),

        RepeatWithoutBody if fault == "*" => {
            r"write `.*` to match any text, or `\*` to match the character".into()
        }
        RepeatWithoutBody => format!(r"write `\{fault}` to match the character"),
        RepeatMalformed => r"write `{n}`, `{n,}` or `{n,m}`, or `\{` to match a brace".into(),
        RepeatBackwards { min, max } if fault.starts_with('<') => {
            format!("swap the bounds: `<{max},{min}>`; or write `[<]` to match the character")
        }
        RepeatBackwards { min, max } => format!("swap the bounds: `{{{max},{min}}}`"),

        ClassUnclosed => r"add a `]`, or write `\[` to match a bracket, in a class too".into(),
        ClassUnclosedByVerbose => r"write `\ ` to match a space, and `\#` to match a `#`".into(),
        ClassEmpty => "a `]` at the start of a class is a member, so another must close it; \
                       `(?s:.)` matches any character"
            .into(),
        RangeBackwards { dash } => {
            let (first, last) = (fault.get(..dash)?, fault.get(dash + 1..)?);
            let swapped =
                quote(&format!("{}-{}", trim_end_of_range(last), trim_end_of_range(first)));
            format!(r"swap the ends: {swapped}; or write `\-` to match a hyphen")
        }
        RangeEndNotCharacter => r"write `\-` to match a hyphen".into(),
        EscapeInClass if fault == r"\b" => r"write `\x08` to match a backspace".into(),
        EscapeInClass if matches!(fault, r"\<" | r"\>") => "drop the backslash".into(),
        EscapeInClass => "move it out of the brackets, into a branch of `(?:..|..)`".into(),

        EscapeUnfinished if fault.contains('{') => "add a `}`".into(),
        EscapeUnfinished | EscapeUnknown if !fault.is_ascii() => "drop the backslash".into(),
        EscapeUnfinished | EscapeUnknown => r"write `\\` to match a backslash".into(),
        HexMalformed => r"the forms are `\x7F`, `\u007F`, `\U0000007F` and `\x{7F}`".into(),
        HexNotScalar => "characters end at 10FFFF and leave out the surrogates D800 to DFFF; \
                         write a surrogate pair as one character, such as `\\u{1F600}`"
            .into(),
        BoundaryUnknown => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`".into()
        }
        PropertyUnknown => match near_property(fault) {
            Some(class) => format!("did you mean {}?", quote(&class)),
            None => {
                r"name a category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{Emoji}`"
                    .into()
            }
        },
        NeedsUnicode => {
            "turn it on for this part with `(?u:..)`, around the whole of a class".into()
        }
        InvalidUtf8 => "turn Unicode on for this part with `(?u:..)`, \
                        or search bytes with `bytes::regex!`"
            .into(),
        Foreign(construct) => construct.describe().1.into(),

        BackreferenceUnknown => "groups count from 1 in the order of their `(`, \
                                 and `(?<name>..)` names one"
            .into(),
        BackreferenceUnbounded => {
            "a finite automaton needs separate states to remember each text;\n      \
             narrow the group, or add the option `backtrack`, \
             which needs a heap and can take more than linear time"
                .into()
        }
        BackreferenceIntoLook => "move the group out of the lookaround or the reference in, \
                                  or add the option `backtrack`"
            .into(),
        BackreferenceWithinLook => "add the option `backtrack`".into(),
        NeedsBacktracking => "drop `dfa_only`".into(),

        PatternTooLong | ClassesTooLarge => "split it into several patterns".into(),
        NestingTooDeep | LookNestingTooDeep | OptionTooLarge { .. } => return None,
        RepeatTooLarge => "repeat with `*` or `+`, and check the length in code".into(),
        TooManyGroups => "write `(?:..)` for groups whose text is not needed".into(),
        BackreferencesTooLarge => "a backreference copies the pattern for each text of its group: \
             narrow the groups, or add the option `backtrack`"
            .into(),
        NfaTooLarge => "a counted repeat copies its body, and nested counts multiply: \
                        lower them, use `*` or `+`, or split the pattern"
            .into(),
        TooManyPatterns => "split it into several sets".into(),
        ScratchLimit { needed, .. } if needed > MAX_SCRATCH_LIMIT => format!(
            "`scratch_limit = N` allows at most {MAX_SCRATCH_LIMIT} bytes: \
             use smaller repeats or fewer capture groups"
        ),
        ScratchLimit { needed, .. } => format!(
            "if the stack has room, add the option `scratch_limit = {needed}`; \
             or use smaller repeats or fewer capture groups"
        ),

        NoSmallDfa { repeat: true, .. } => "the DFA must track every place where this repeat may \
             have begun;\n      \
             make its class exclude what surrounds it (`a[^ab]{0,50}b` for `a.{0,50}b`),\n      \
             use a smaller bound or `*`, anchor the pattern, or raise `size_limit = N`"
            .into(),
        NoSmallDfa { .. } => "raise `size_limit = N`, split the pattern, or drop `dfa_only`".into(),
        LookaheadGroupNeedsNfa => "write `(?:..)` in the lookahead, or drop `dfa_only`".into(),
    })
}

/// Drops the spaces that `(?x)` allows around a `-`, unless the end is itself a space.
fn trim_end_of_range(end: &str) -> &str {
    if matches!(end.trim(), "" | "\\") { end } else { end.trim() }
}
