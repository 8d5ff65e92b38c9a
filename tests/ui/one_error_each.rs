//! A bad pattern gives one error, on the pattern, wherever the macro stands.
#![deny(warnings)]
use baked_regex::{Regex, RegexSet, bytes, captures, captures_iter, regex, regex_set};

static IN_STATIC: &Regex = regex!("(static");
const IN_CONST: &bytes::Regex = bytes::regex!("(const");
const _: () = assert!(IN_CONST.is_match_const(b""));
static IN_SET: &RegexSet = regex_set!["fine", "(second", "fine"];

macro_rules! forward {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    let text = String::new();
    let _: bool = IN_STATIC.is_match(&text) && IN_SET.is_match(&text);
    let _: Option<usize> = regex!("(inline").find(&text).map(|found| found.end());
    forward!("(forwarded").is_match(&text);
    regex!(concat!("(con", "cat")).is_match(&text);

    let Some(date) = captures!("(?<year>typed", &text) else { return };
    println!("{} {:?}", date.year.len(), date.day.unwrap_or("none"));
    for (key, value) in captures_iter!("(key)(value", &text) {
        println!("{key} {}", value.trim());
    }
}
