//! An unoptimized search on DFAs needs little stack, whatever the pattern and the method.

use std::hint::black_box;
use std::thread;

use baked_regex::{Engine, Regex, captures, captures_iter, regex, regex_match, replace_all};

const STACK_BYTES: usize = 20 << 10;

type Method = fn(&Regex, &str) -> bool;
type Call = fn(&str) -> bool;

/// Patterns that get different plans, each with a text that it matches.
const PATTERNS: &[(&Regex, &str)] = &[
    (regex!(r"(\w+)=(\d+)"), "ключ=7"),
    (regex!(r"(\d+)-([a-z]+)"), "12-ab"),
    (regex!(r"(\d+)-([a-z]+)", unroll), "12-ab"),
    (
        regex!(r"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)(s)(t+)"),
        "abcdefghijklmnopqrst",
    ),
    (regex!(r"([a-z]+)@example\.([a-z]+)"), "me@example.org"),
    (regex!(r"([a-z]+)\.(rs|toml)$"), "main.rs"),
    (regex!(r"^(.*), (\w+)$"), "a, b"),
    (regex!(r"needle"), "needle"),
    (regex!(r"([a-z])(?:[a-z ]*;)?"), "ab"),
    (regex!(r"[0-9]+"), "2024"),
    (regex!(r"(\d{4})-(\d\d)"), "2024-05"),
    (regex!(r"(?i)\b(error|warning|fatal|panic)\b"), "Fatal"),
    (regex!(r#""([^"]*)""#), r#""quoted""#),
    (regex!(r"((?:a|ab|b)*)(c)"), "ababababababababababababababababababababababababababc"),
    (regex!(r"(?<![0-9])([0-9]+)(?=px)"), "12px"),
];

/// Each returns whether it found a match.
const METHODS: &[(&str, Method)] = &[
    ("is_match", |re, text| re.is_match(text)),
    ("is_full_match", |re, text| black_box(re.is_full_match(text)) || re.is_match(text)),
    ("find", |re, text| re.find(text).is_some()),
    ("find_iter", |re, text| re.find_iter(text).count() > 0),
    ("split", |re, text| re.split(text).count() > 1),
    ("captures", |re, text| re.captures(text).is_some()),
    ("captures_iter", |re, text| re.captures_iter(text).count() > 0),
    ("replace_all", |re, text| re.replace_all(text, "<$1>") != text),
];

/// The macros that read groups, which unroll.
const MACROS: &[(&str, Call)] = &[
    ("captures!", |text| captures!(r"(\d+)-([a-z]+)", text).is_some()),
    ("captures! as", |text| captures!(r"(\d+)-([a-z]+)$", text, as (u8, _)).is_some()),
    ("captures! of many groups", |text| {
        captures!(r"(\d)(\d)(-)(a)(b)(c*)(d*)(e*)(f*)(g*)(h*)(i*)(j*)(k*)(l*)(m*)", text).is_some()
    }),
    ("captures_iter!", |text| captures_iter!(r"(\d+)-([a-z]+)", text).count() > 0),
    ("replace_all!", |text| replace_all!(r"(\d+)-([a-z]+)", text, "$2-$1") != text),
    ("regex_match!", |text| {
        regex_match!(text, {
            r"^get (?<key>\w+)$" => key.is_empty(),
            r"(?<n>\d+)-[a-z]+" => n == "12",
            _ => false,
        })
    }),
];

/// The text alone, after enough for the vector scans, and after near misses that make bets give up.
fn haystacks(text: &str) -> [String; 3] {
    let near_miss = format!("{} ", &text[..text.len() - 1]);
    [text.into(), "é, ".repeat(200) + text, near_miss.repeat(200) + text]
}

/// An overflow aborts the program with the name of the thread.
fn finds_on_small_stack(name: String, search: impl FnOnce() -> bool + Send) {
    let builder = thread::Builder::new().name(name.clone()).stack_size(STACK_BYTES);
    let found = thread::scope(|scope| builder.spawn_scoped(scope, search).unwrap().join());
    assert!(found.unwrap(), "{name} found nothing");
}

fn main() {
    for &(re, text) in PATTERNS {
        assert_eq!(re.captures_engine(), Engine::Dfa, "{re}");
        for haystack in haystacks(text) {
            for (name, method) in METHODS {
                finds_on_small_stack(format!("{name} of {re}"), || method(re, &haystack));
            }
        }
    }
    for haystack in haystacks("12-ab") {
        for &(name, call) in MACROS {
            finds_on_small_stack(name.into(), || call(&haystack));
        }
    }
}
