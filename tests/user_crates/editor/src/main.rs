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
#[pattern]
const TEMPLATE: &str = "$key";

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

struct Port {
    number: u16,
}

impl std::str::FromStr for Port {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(|number| Self { number })
    }
}

/// A field that is offered after a group shows that the group has its type.
fn parsed(line: &str) -> Option<[u16; 4]> {
    let named = captures!(r"(?<host>\w+):(?<port>\d+)", line, as (port: Port))?;
    let (_, unnamed) = captures!(r"(\w+):(\d+)", line, as (_, Port))?;
    let (_, each) = captures_iter!(PAIR, "a=1", as (value: Port), with_match).next()?.ok()?;
    let port = named.port; // completes: host port
    Some([
        port.number,        // completes: number
        unnamed.number,     // completes: number
        each.value?.number, // completes: number
        regex_match!(line, {
            r"(?<port>\d+)" as (port: Port) => port.number, // completes: number
            _ => 0,
        }),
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
    assert_eq!(parsed("db:80"), Some([80, 80, 1, 80]));
    assert_eq!(replace!(PAIR, line, TEMPLATE), replace!(PAIR, line, concat!("$", "key")));
    assert_eq!(arms("set ab=1"), 2);
    assert!(suffixes(line) && INCLUDED.is_match(line));
    assert!(regex_set![KEY, env!("CARGO_PKG_NAME")].is_match(line));
    assert!(bytes::regex!(stringify!(net)).is_match(line.as_bytes()));
    assert_eq!(replace!(PAIR, line, "$value"), "1.2");
    let keys = replace_all!(PAIR, line, |pair| pair.key); // completes: key value
    assert_eq!(keys, "net.2");
}
