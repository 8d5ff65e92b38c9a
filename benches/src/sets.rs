//! Sets of patterns beside `regex`, and lexers beside logos. Each has one peer.

use baked_regex::{RegexSet, regex_set};
use logos::Logos;

use crate::answer::Answer;
use crate::engines::Pass;
use crate::measure::race;
use crate::text::{self, Generator, Haystack, code, logs, prose, records};

pub struct Workload {
    pub name: &'static str,
    pub generator: Generator,
    pub set: &'static RegexSet,
    /// The task, for any set.
    pub run: fn(&RegexSet, &Haystack) -> Answer,
    /// The same, for the set as it is known during the build.
    baked: fn(&Haystack) -> Answer,
    pub peer_name: &'static str,
    peer: fn() -> Pass,
}

impl Workload {
    /// Our speed and the peer's, in MB/s.
    pub fn measure(&self, seed: u64, rounds: u32) -> Result<[f64; 2], String> {
        let text = text::generate(self.generator, seed);
        let (haystack, mut passes) = (Haystack::new(&text), [Box::new(self.baked), (self.peer)()]);
        let [answer, expected] = passes.each_mut().map(|pass| pass(&haystack));
        if answer != expected || expected.count == 0 {
            return Err(format!(
                "baked-regex gives {answer:?}, and {} gives {expected:?}",
                self.peer_name
            ));
        }
        let speeds = race(&mut passes, &haystack, rounds);
        Ok([speeds[0], speeds[1]])
    }
}

/// Which patterns match each line.
macro_rules! which {
    ($name:literal in $generator:path, $set:expr) => {
        Workload {
            name: $name,
            generator: $generator,
            set: $set,
            run: matches,
            baked: |haystack| matches($set, haystack),
            peer_name: "regex",
            peer: || {
                let set = regex::RegexSet::new($set.patterns()).unwrap();
                Box::new(move |haystack| by_line(haystack, |line| set.matches(line)))
            },
        }
    };
}

#[inline(always)]
fn matches(set: &RegexSet, haystack: &Haystack) -> Answer {
    by_line(haystack, |line| set.matches(line))
}

fn by_line<M: IntoIterator<Item = usize>>(
    haystack: &Haystack,
    matches: impl Fn(&str) -> M,
) -> Answer {
    let lines = haystack.lines.iter().enumerate();
    Answer::of_spans(
        lines
            .flat_map(|(number, line)| matches(line).into_iter().map(move |index| (number, index))),
    )
}

/// The kind and the end of every token. Each rule is a name, its priority in logos, and a pattern.
macro_rules! lexer {
    ($name:literal in $generator:path, $($kind:ident $priority:literal $pattern:literal,)*) => {{
        const RULES: &RegexSet = regex_set![$($pattern),*];
        #[derive(Logos)]
        enum Token {
            $(#[regex($pattern, priority = $priority, allow_greedy = true)] $kind,)*
        }
        Workload {
            name: $name,
            generator: $generator,
            set: RULES,
            run: tokens,
            baked: |haystack| tokens(RULES, haystack),
            peer_name: "logos",
            peer: || Box::new(|haystack| {
                let tokens = Token::lexer(haystack.text).spanned();
                Answer::of_spans(tokens.map(|(kind, span)| (kind.unwrap() as usize, span.end)))
            }),
        }
    }};
}

#[inline(always)]
fn tokens(rules: &RegexSet, haystack: &Haystack) -> Answer {
    let (mut answer, mut at) = (Answer::default(), 0);
    while let Some((kind, token)) = rules.longest_match_at(haystack.text, at) {
        at = token.end();
        answer.add(kind, at);
    }
    answer
}

const ALERTS: &RegexSet = regex_set![
    r"\b(?:AKIA|ASIA)[A-Z0-9]{16}\b",
    r"(?i)\bbearer [a-z0-9._-]{20,}",
    r"(?i)pass(?:word|phrase).{0,12}[=:]\s*\S{8,}",
    r"(?i)api[_-]?key.{0,20}\b[a-f0-9]{32}\b",
    r"-----BEGIN [A-Z ]{0,20}KEY-----",
    r"\b\w+://\w+:[^@\s]{4,}@",
    r"panicked: .{0,40}memory",
    r"upstream \w+ Timeout after [5-9] tries",
    r"connection (?:refused|reset) .{0,60}\.(?:css|js)\b",
    r"slow query on \w{9,}",
    r"FATAL .{0,30}\[db::",
    r"(?i)dead ?lock",
    r"(?i)certificate .{0,40}expired",
    r"segfault at [0-9a-f]{4,16}",
    r"No space left on device",
    r"Too many open files",
    r"(?i)union\s+(?:all\s+)?select",
    r"\.\./\.\./",
    r"(?i)<script\b",
    r"status=5\d\d",
    r"retry \d+ of \d+",
    r"took=19\d\dms",
    r"exit(?:ed)? (?:with )?code [1-9]\d*",
    r"checksum .{0,20}mismatch",
];

const BLOCKLIST: &RegexSet = include!(concat!(env!("OUT_DIR"), "/blocklist"));
const HOSTS: &RegexSet = include!(concat!(env!("OUT_DIR"), "/hosts"));

pub const WORKLOADS: &[Workload] = &[
    which!("24-alert-rules" in logs::application, ALERTS),
    which!("500-word-blocklist" in prose::english, BLOCKLIST),
    which!("200-shared-suffix" in records::queried_host, HOSTS),
    lexer!("lexer-code" in code::function,
        Space 1 r"\s+",
        Comment 2 r"//[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/",
        Fn 2 "fn",
        If 2 "if",
        Let 2 "let",
        Mut 2 "mut",
        Pub 2 "pub",
        Return 2 "return",
        Name 1 r"[A-Za-z_][A-Za-z0-9_]*",
        Number 1 r"[0-9]+(?:\.[0-9]+)?",
        Text 1 r#""(?:[^"\\]|\\.)*""#,
        Operator 1 r"->|\+=|[=<>&/.,:;(){}]",
    ),
    lexer!("lexer-json" in records::json,
        Space 1 r"[ \t\r\n]+",
        Punctuation 1 r"[\[\]{}:,]",
        Word 1 "true|false|null",
        Number 1 r"-?[0-9]+(?:\.[0-9]+)?",
        Text 1 r#""(?:[^"\\]|\\.)*""#,
    ),
    lexer!("lexer-cyrillic" in prose::russian,
        Space 1 r"\s+",
        Word 1 r"\p{L}+",
        Other 1 r"[^\s\p{L}]",
    ),
];
