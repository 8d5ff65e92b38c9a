//! Valid calls in which rust-analyzer must find no fault.
//!
//! On a line that ends in `// completes: a b`, it must offer those fields after the last dot.

mod nested;

use baked_regex::{Regex, bytes, captures, captures_iter, pattern};
use baked_regex::{regex, regex_match, regex_set, replace, replace_all};

#[pattern]
const KEY: &str = r"(?<key>\w+)";
#[pattern]
const PAIR: &str = format!(r"{KEY}(?:=(?<value>\d+))?");

static INCLUDED: Regex = *regex!(include_str!("part.regex"));

macro_rules! forward {
    ($pattern:expr, $limit:expr, $line:expr) => {
        captures!(concat!("^", $pattern), $line, size_limit = $limit)
    };
}

fn typed(line: &str) -> Option<[&str; 6]> {
    let literal = captures!(r"(?<type>\w)(?<rest>.*)", line)?;
    let joined = captures!(concat!("(?<first>", r"\w", ")"), line)?;
    let forwarded = forward!(r"(?<word>\w+)", 4096, line)?;
    let pieces = captures_iter!(PAIR, line).next()?;
    let foreign = captures!(renamed::pieces::VERSION, line)?;
    Some([
        literal.rest,   // completes: r#type rest
        joined.first,   // completes: first
        forwarded.word, // completes: word
        pieces.key,     // completes: key value
        foreign.minor,  // completes: Major minor
        nested::included(line)?,
    ])
}

fn arms(line: &str) -> usize {
    regex_match!(line, {
        concat!("^set ", PAIR) if value.is_some() => key.len(),
        "^halt" => { line.len() }
        _ => 0,
    })
}

fn suffixes(line: &str) -> bool {
    let found = captures!("(?<letter>N)"i, line);
    let arm = regex_match!(line, { "^x" => "", "(?<letter>N)"i => letter, _ => "" });
    regex!("N"i).is_match(line) && found.is_some_and(|found| found.letter == arm)
}

fn main() {
    let line = "net=1.2";
    assert_eq!(typed(line), Some(["et=1.2", "n", "net", "net", "2", "n"]));
    assert_eq!(arms("set ab=1"), 2);
    assert!(suffixes(line) && INCLUDED.is_match(line));
    assert!(regex_set![KEY, env!("CARGO_PKG_NAME")].is_match(line));
    assert!(bytes::regex!(stringify!(net)).is_match(line.as_bytes()));
    assert_eq!(replace!(PAIR, line, "$value"), "1.2");
    let keys = replace_all!(PAIR, line, |pair| pair.key); // completes: key value
    assert_eq!(keys, "net.2");
}
