//! `search` works on many lines at once, and must answer as if it took each alone.

use baked_regex_compiler::{Arena, Options, Target, compile};

use crate::support::feed;

const PATTERNS: &[&str] = &[
    "",
    "ab",
    "^",
    "^$",
    "^ab",
    "ab$",
    r"\Aa.*b\z",
    "(?m)^b|a$",
    r"a\sb",
    r"a\nb",
    r"\n",
    "a[^x]*b",
    "(?s)a.b",
    r"\bab\b",
    r"\Bé",
    r"b\b{end-half}",
    r"a(?=\s)",
    r"a(?!\s)",
    r"a(?![^x]*b)",
    r"(?<=\s)b",
    r"(?<![^x])b",
    r"(?<=^a*)b",
    r"(?<=a[^x]*)é",
    r"a(?=b*$)",
    r"(a|\s)b\1",
    r"a\X",
    "(?mR)^b",
    "(?mR)\r$",
    "a[^x]{0,40}b",
    "(?i)É|BA",
];

/// Every line of up to four of a few characters, in an order that varies their neighbours.
fn lines() -> Vec<String> {
    let mut lines = vec![String::new()];
    for index in 0..1 + 5 + 25 + 125 {
        let longer = ['a', 'b', ' ', 'é', '\r'].map(|last| format!("{}{last}", lines[index]));
        lines.extend(longer);
    }
    (0..lines.len()).map(|index| lines[index * 97 % lines.len()].clone()).collect()
}

#[test]
fn each_line_is_searched_alone() {
    let lines = lines();
    let input: String = lines.iter().flat_map(|line| [line, "\r\n"]).collect();
    for &pattern in PATTERNS {
        let arena = Arena::new();
        let anchored = format!(r"\A(?:{pattern})\z");
        let options = Options { target: Target::Small, ..Options::default() };
        let [part, whole] = [pattern, anchored.as_str()]
            .map(|pattern| compile(&arena, pattern, &options).unwrap().program.any);
        let modes = [("-n", part, true), ("-nv", part, false), ("-nx", whole, true)];
        for (flags, tester, wanted) in modes {
            let expected: String = (lines.iter().zip(1..))
                .filter(|(line, _)| tester.is_match(line.as_bytes(), 0) == wanted)
                .map(|(line, number)| format!("{number}:{line}\n"))
                .collect();
            let run = feed(&["search", flags, pattern], &input);
            assert_eq!(run.out, expected, "{flags} {pattern:?}");
            assert_eq!(run.err.is_empty(), !pattern.contains(r"\n"), "{pattern:?}: {}", run.err);
        }
    }
}

#[test]
fn lines_and_numbers_carry_over_many_reads() {
    let input: String = (1..=100_000).map(|number| format!("n{number}\r\n")).collect();
    let expected: String = (1..=100).map(|k| format!("{k}000:n{k}000\n")).collect();
    feed(&["search", "-n", r"^n\d+000$"], &input).gives(&expected, 0);
    feed(&["search", "-vc", "000$"], &input).gives("99900\n", 0);
}
