//! Sets that are large, or must fit DFAs.

use baked_regex_compiler::limits::SET_PATTERNS;
use baked_regex_compiler::{Arena, ErrorKind, Options, Target, compile_set};
use baked_regex_runtime::engine::{Engine, SetEngines, Upcoming};

/// Distinct words of four to nine letters.
fn word(index: usize) -> String {
    let letter = |place: usize| b'a' + ((index + 1) * 7919 * (place + 3) / 13 % 26) as u8;
    let unique = [index % 26, index / 26 % 26, index / 676].map(|digit| b'a' + digit as u8);
    (0..1 + index % 6).map(letter).chain(unique).map(char::from).collect()
}

#[test]
fn dfa_only_accepts_a_lexer_with_many_keywords() {
    let rules = [
        r"\s+",
        "--.*",
        r"(?s)/\*.*?\*/",
        r"[\w--\d]\w*",
        r"\d+(?:\.\d+)?",
        "'(?:[^']|'')*'",
        "[<>=!]=?",
    ];
    for flags in ["", "(?i)"] {
        let keywords: Vec<String> =
            (0..150).map(|index| format!("{flags}{}", word(index))).collect();
        let patterns: Vec<&str> = keywords.iter().map(String::as_str).chain(rules).collect();
        let (arena, options) = (Arena::new(), Options { dfa_only: true, ..Options::default() });
        for target in Target::ALL {
            let program =
                compile_set(&arena, &patterns, &Options { target, ..options }).unwrap().program;
            let SetEngines { any, which, longest, find } = program.engines;
            assert_eq!([any, which, longest, find], [Engine::Dfa; 4]);
            let text = format!("{0} {0}_", word(149));
            assert_eq!(program.longest.longest(text.as_bytes(), 0), Some((149, 9)));
            assert_eq!(program.longest.longest(text.as_bytes(), 10), Some((153, 20)));
        }
    }
}

#[test]
fn dfa_only_names_the_member_that_has_no_dfa() {
    let (arena, options) = (Arena::new(), Options { dfa_only: true, ..Options::default() });
    let error = compile_set(&arena, &["b+", "a[ab]{24}c"], &options).unwrap_err();
    assert!(matches!(error.kind, ErrorKind::NoSmallDfa { .. }) && error.pattern == 1, "{error:?}");
}

#[test]
fn a_full_set_of_rules_whose_dfas_would_multiply_compiles() {
    let rule =
        |index| format!("{}{}", word(index), if index % 16 == 0 { ".{0,30}=[0-9]" } else { "=" });
    let rules: Vec<String> = (0..SET_PATTERNS).map(rule).collect();
    let (arena, patterns) = (Arena::new(), rules.iter().map(String::as_str).collect::<Vec<_>>());
    let text = format!("{} is =1, {}=", word(4080), word(4095));
    for target in Target::ALL {
        let options = Options { target, ..Options::default() };
        let program = compile_set(&arena, &patterns, &options).unwrap().program;
        let find = |at| program.find.find(text.as_bytes(), at, &mut Upcoming::default());
        assert_eq!([find(0), find(10)], [Some((0, 4080, 10)), Some((12, 4095, 20))]);
    }
}
