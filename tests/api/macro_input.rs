//! The ways to write a pattern and its options.

use baked_regex::{Engine, captures, regex, regex_set};

use crate::elsewhere;

#[test]
fn literals_keep_their_text() {
    assert_eq!(regex!("\\d\t\u{e9}\"").as_str(), "\\d\té\"");
    assert_eq!(regex!(r#"\d""#,).as_str(), r#"\d""#);
    assert!(regex!("\u{202e}\0").is_match("\u{202e}\0"));
}

#[test]
fn concat_nests_and_takes_any_literal() {
    assert_eq!(
        regex!(concat!("a{", 0x10, '}', ::core::concat!["|", true, 1.5],)).as_str(),
        "a{16}|true1.5"
    );
    assert_eq!(regex!(concat!()).as_str(), "");
}

#[test]
fn include_str_is_relative_to_this_file() {
    assert_eq!(
        regex!(include_str!("patterns/hex.regex")).as_str(),
        include_str!("patterns/hex.regex")
    );
}

#[test]
fn env_reads_the_build_environment() {
    assert!(regex!(concat!("^", env!("CARGO_PKG_NAME"), "$")).is_match("baked-regex"));
}

#[test]
fn other_macros_can_forward_patterns_and_options() {
    macro_rules! anchored {
        ($pattern:expr, $limit:expr) => {
            regex!(concat!("^(?:", $pattern, ")$"), size_limit = $limit)
        };
    }
    macro_rules! twice_removed {
        ($pattern:literal) => {
            anchored!(concat!($pattern, "|b"), 0)
        };
    }
    macro_rules! keywords {
        ($($word:expr),*) => { regex_set![$($word),*] };
    }
    assert_eq!(twice_removed!("a").as_str(), "^(?:a|b)$");
    assert_ne!(twice_removed!("a").engine(), Engine::Dfa);
    assert_eq!(keywords!("if", concat!("el", "se")).patterns(), ["if", "else"]);
}

#[test]
fn every_macro_takes_options() {
    assert_eq!(
        regex!("a", dfa_only, scratch_limit = 1_024, size_limit = 0x400,).engine(),
        Engine::Dfa
    );
    assert_ne!(regex_set!["a+", "b+",; size_limit = 0].engine(), Engine::Dfa);
    assert_eq!(captures!("(a+)", "baa", size_limit = 0,), Some(("aa",)));
}

#[test]
fn concat_and_stringify_spell_as_the_standard_macros_do() {
    macro_rules! check {
        ($($text:expr),*) => { $(assert_eq!(regex!($text).as_str(), $text);)* };
    }
    check!(concat!(1E3, 1e-3, 1_0.50_f32, 2f64, -1.0E+2, -0x1F, 1_000u16, 2.));
    check!(stringify!(word), stringify!(a + b | c::d(e)), concat!("^", stringify!(Some), "$"));
    check!(stringify!(), env!("CARGO_PKG_NAME", "Cargo sets it",), ("in parentheses"));
}

#[test]
fn suffixes_are_flags() {
    assert_eq!(regex!("a"i).as_str(), "(?i)a");
    assert_eq!(regex!(r"^ a .+ # comment"xUsmi).find("-\nA\nb").unwrap().as_str(), "A\n");
    assert!(regex!("a$"mR).is_match("a\r\n"));
    assert!(regex!("a"Bi).is_match(b"\xFFA"));
    assert!(regex_set!["a"i, "b"].matches("AB").iter().eq([0]));
    assert_eq!(captures!("(a)"i, "A"), Some(("A",)));
}

#[test]
fn include_str_in_a_macro_starts_at_its_file_or_else_at_the_caller() {
    assert_eq!(elsewhere::beside_the_macro!().as_str(), "beside the macro");
    assert_eq!(elsewhere::beside_the_caller!().as_str(), include_str!("patterns/hex.regex"));
}

#[test]
fn a_forwarded_expression_keeps_its_precedence() {
    macro_rules! check {
        ($three:expr) => {
            let arm = |line| baked_regex::regex_match!(line, { "a" if $three * 2 == 6 => $three * 3, _ => $three * 4 });
            assert_eq!((arm("a"), arm("b")), (9, 12));
            #[cfg(feature = "alloc")]
            assert_eq!(baked_regex::replace!("a", &$three.to_string(), |()| "b"), "3");
            #[cfg(feature = "alloc")]
            assert_eq!(baked_regex::replace!("a", "a", |()| $three.to_string()), "3");
        };
    }
    check!(1 + 2);
}

#[test]
#[deny(warnings)]
fn other_forwarded_fragments_stand_in_an_arm() {
    macro_rules! check {
        ($path:path, $type:ty, $pattern:pat, $block:block, $label:lifetime) => {
            let range = $label: {
                baked_regex::regex_match!("c", {
                    "a" => if let $pattern = Some(&1_u8 as $type) $block else $block,
                    "b" => $path { start: 2, end: 3 },
                    _ => break $label 4..5,
                })
            };
            assert_eq!(range, 4..5);
        };
    }
    check!(std::ops::Range::<u8>, &u8, Some(_), { 0..1 }, 'outer);
}
