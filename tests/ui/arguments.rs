//! Each misuse of the macros themselves.
use baked_regex::{bytes, captures, captures_iter, regex, regex_set};

const PATTERN: &str = "a";

fn main() {
    regex!();
    regex!(PATTERN);
    regex!(42);
    regex!(format!("a"));
    regex!(concat!("a", PATTERN));
    regex!(include_str!("missing.regex"));
    regex!(env!("NO_SUCH_VARIABLE"));
    bytes::regex!(b"a");

    regex!("a" "b");
    regex!("a", "b");
    regex!("a", dfa);
    regex!("a", dfa_only, dfa_only);
    regex!("a", dfa_only = true);
    regex!("a", size_limit);
    regex!("a", size_limit = -1);
    regex!("a", scratch_limit = 4 * 1024);

    regex_set!["a", dfa_only];
    regex_set!["a" "b"];

    captures!("(a)");
    captures_iter!(PATTERN, "a");
    captures!("(?<self>a)", "a");
    captures!("(?<a.b>a)", "a");
}
