//! The full text of every kind of error and warning, pinned in `diagnostics.txt`.
//!
//! After changing a message, run with `UPDATE_SNAPSHOTS=1` and read the difference.

use baked_regex_compiler::limits::{MAX_SCRATCH_LIMIT, MAX_SIZE_LIMIT, PATTERN_BYTES};
use baked_regex_compiler::tree::Span;
use baked_regex_compiler::{Error, ErrorKind};

use crate::support::{rendered, tree};

const FAULTY: &str = r"
    a(b(c) a) a(?#note (?<name (?P=name (?<>a) (?<1st>a) (?<n>a)(?<n>b) (?<=(a+))b (?=a\K)
    (?z) (?g) (?a) (?ii) (?i-) (?)
    *.txt a|+ a{2 a{x} a{4,2} a<4,2> a{1000001}
    [a-z [[] [^] [z-a] [\w-.] [a-\d] [\b] [\<] [\1] [\R]
    a\ \p{Greek \y \é \xZ1 \uD83D \b{begin}
    \p{Gerek} \p{Cyrilic} \p{sc=Latinn} \p{InArabic} \p{Alnum} \p{Nonsense}
    (?-u)\pL (?-u)[é] (?-u)\X (?-u). (?-u)[^a] (a)\2 \k<who>";

const FOREIGN: &str = r"
    (a(?1)?) (?(1)a|b) (?~a) (?|(a)|(b)) (?'n'a) (?{code}) a(*SKIP) \k{n} a{,3}
    \0 \12 a\Z \Ga \h \V \N{SNOWMAN} \Qa.b\E \cA \C";

const DOUBTFUL: [&str; 8] = [
    r"\d++",
    r"(?x) [^ ,] \p{N}{1,3}+",
    "(?=a)a{2}{3}",
    "(?x)(?>a)b+ ?",
    r"(a)\1{1, 2}",
    r"a<2,4>\R",
    "(?x) (?<=id=) [^ ,]+",
    "(?x)a\u{A0}(?#note)",
];

/// The errors of later stages, each with a pattern and the part of it at fault.
fn later_errors() -> Vec<(ErrorKind, &'static str, &'static str)> {
    use ErrorKind::*;
    let no_small_dfa = |table, repeat| NoSmallDfa { table, limit: 65_536, repeat };
    vec![
        (NfaTooLarge, "x(a{1000}){1000}", "(a{1000}){1000}"),
        (ScratchLimit { needed: 200_000, limit: 131_072 }, "(a.{0,9000})", "(a.{0,9000})"),
        (
            ScratchLimit { needed: 2 * MAX_SCRATCH_LIMIT, limit: 131_072 },
            "(.){90000}",
            "(.){90000}",
        ),
        (no_small_dfa("forward", true), "a.{0,200}b", ".{0,200}"),
        (no_small_dfa("capture", false), "(a*)(b*)", "(a*)(b*)"),
        (LookaheadGroupNeedsNfa, "(?=(a+))a", "(a+)"),
        (BackreferenceUnbounded, r"(\w+) \1", r"(\w+)"),
        (BackreferenceIntoLook, r"(?=(a))\1", r"\1"),
        (BackreferenceWithinLook, r"(?<=(a)(?!\1))", r"\1"),
        (BackreferencesTooLarge, r"(\d)(\d)\2\1", r"(\d)(\d)\2\1"),
        (NeedsBacktracking, r"(\w+) \1", r"(\w+)"),
        (GroupDistanceVaries, "(?<=(?:(a)|b){2})", "(?:(a)|b){2}"),
        (ResetStartInSet, r"a\Kb", r"\K"),
        (TooManyGroupsWithReset, r"\K()()()()()()()()()()()(a)", "(a)"),
        (TooManyPatterns, "a", "a"),
        (OptionTooLarge { option: "size_limit", limit: MAX_SIZE_LIMIT }, "a", "a"),
    ]
}

#[test]
fn every_error_reads_as_pinned() {
    let over_limits = [
        "a".repeat(PATTERN_BYTES + 1),
        "(".repeat(300),
        "(?=".repeat(17),
        "()".repeat(300),
        r"[\w\pL]".repeat(5_000),
    ];
    let spaced = ["(?x) a [ ] b", "(?x) [a#] b"];
    let written = FAULTY.split_whitespace().chain(spaced).chain(FOREIGN.split_whitespace());
    let mut texts: Vec<_> =
        written.chain(over_limits.iter().map(String::as_str)).map(rendered).collect();
    for (kind, pattern, fault) in later_errors() {
        let start = pattern.find(fault).unwrap();
        texts.push(Error::new(kind, Span { start, end: start + fault.len() }).render(pattern));
    }
    texts.extend(DOUBTFUL.map(|pattern| tree(pattern).warning.expect(pattern).render(pattern)));
    let actual = texts.join("\n\n") + "\n";

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/syntax/diagnostics.txt");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(path, &actual).unwrap();
    }
    let pinned = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    for (actual, pinned) in actual.split("\n\n").zip(pinned.split("\n\n")) {
        assert!(actual == pinned, "now:\n{actual}\n\npinned:\n{pinned}");
    }
    assert_eq!(actual.len(), pinned.len());
}

#[test]
fn suggested_classes_are_valid() {
    for name in ["L&", "alnum", "Blank", "Graph", "Print", "Word", "XDigit", "Chinese", "Letters"] {
        let text = rendered(&format!(r"\p{{{name}}}"));
        let (_, suggestion) = text.split_once("did you mean `").expect(&text);
        tree(suggestion.strip_suffix("`?").unwrap());
    }
}

#[test]
fn other_spellings_of_a_foreign_construct_are_named_too() {
    for (patterns, name) in [
        (r"(?0) (?-1) (?+1) (?&n) (?P>n) \g<n>", "recursion"),
        (r"\g1 \g{-1} \k{n} \k'n'", "this form of backreference"),
        (r"\012 \o{12} [\0]", "an octal escape"),
        ("(??{code}) (?C1)", "embedded code"),
    ] {
        for pattern in patterns.split(' ') {
            assert!(rendered(pattern).starts_with(name), "{}", rendered(pattern));
        }
    }
}
