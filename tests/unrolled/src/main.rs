//! Unrolled code is only a faster way to the tables' answer. `build.rs` writes the cases.
#![forbid(unsafe_code)]

use std::ops::Range;
use std::process::ExitCode;

use baked_regex::Engine;

/// Iteration may be quadratic, so only this many matches are compared.
const MOST_MATCHES: usize = 20;
/// The most bytes for an engine on which even one search takes more than linear time.
const MOST_FOR_SLOW_ENGINES: usize = 400;

type Groups = Vec<Option<Range<usize>>>;

#[derive(Debug, PartialEq)]
struct Answers {
    find: Option<Range<usize>>,
    captures: Option<Groups>,
    captures_iter: Vec<Groups>,
}

#[derive(Clone, Copy)]
enum Regex {
    Text(&'static baked_regex::Regex),
    Bytes(&'static baked_regex::bytes::Regex),
}

macro_rules! answers {
    ($regex:expr, $haystack:expr) => {{
        let (regex, haystack) = ($regex, $haystack);
        let all = regex.captures_iter(haystack).take(MOST_MATCHES);
        Answers {
            find: regex.find(haystack).map(|found| found.range()),
            captures: regex.captures(haystack).map(groups!()),
            captures_iter: all.map(groups!()).collect(),
        }
    }};
}

macro_rules! groups {
    () => {
        |captures| captures.iter().map(|group| group.map(|found| found.range())).collect()
    };
}

impl Regex {
    fn answers(self, haystack: &[u8]) -> Answers {
        match self {
            Self::Text(regex) => answers!(regex, str::from_utf8(haystack).unwrap()),
            Self::Bytes(regex) => answers!(regex, haystack),
        }
    }

    fn is_slow(self) -> bool {
        let engine = match self {
            Self::Text(regex) => regex.find_engine().max(regex.captures_engine()),
            Self::Bytes(regex) => regex.find_engine().max(regex.captures_engine()),
        };
        engine >= Engine::ThompsonRescan
    }
}

struct Case {
    call: &'static str,
    tables: Regex,
    unrolled: Regex,
    /// Each as pieces, and how many times each piece is repeated.
    haystacks: &'static [&'static [(&'static [u8], usize)]],
}

macro_rules! case {
    ($module:ident $haystacks:tt $($arguments:tt)*) => {
        Case {
            call: stringify!($module::regex!($($arguments)*)),
            tables: $module!($($arguments)*),
            unrolled: $module!($($arguments)*, unroll),
            haystacks: &$haystacks,
        }
    };
}

macro_rules! text {
    ($($arguments:tt)*) => { Regex::Text(baked_regex::regex!($($arguments)*)) };
}

macro_rules! bytes {
    ($($arguments:tt)*) => { Regex::Bytes(baked_regex::bytes::regex!($($arguments)*)) };
}

#[allow(deprecated, reason = "a random pattern may draw the warning about a doubtful one")]
const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn main() -> ExitCode {
    let (mut hits, mut misses, mut faults) = (0, 0, 0);
    for case in CASES {
        for pieces in case.haystacks {
            let repeated = pieces.iter().map(|&(piece, times)| piece.repeat(times));
            let haystack = repeated.collect::<Vec<_>>().concat();
            if haystack.len() > MOST_FOR_SLOW_ENGINES && case.tables.is_slow() {
                continue;
            }
            let [right, ours] = [case.tables, case.unrolled].map(|regex| regex.answers(&haystack));
            *if right.find.is_some() { &mut hits } else { &mut misses } += 1;
            if ours != right {
                faults += 1;
                eprintln!("{}\n  on {}", case.call, describe(pieces));
                eprintln!("  unrolled: {ours:?}\n  tables:   {right:?}");
                break;
            }
        }
    }
    println!("{} patterns, {hits} hits and {misses} misses: {faults} differ", CASES.len());
    assert!(hits.min(misses) > CASES.len(), "the haystacks are too one-sided to show much");
    if faults == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn describe(pieces: &[(&[u8], usize)]) -> String {
    let piece =
        |(bytes, times): &(&[u8], usize)| format!("b\"{}\" * {times}", bytes.escape_ascii());
    pieces.iter().map(piece).collect::<Vec<_>>().join(" + ")
}
