//! Each misuse of the macros themselves.
use baked_regex::{bytes, captures, captures_iter, regex, regex_set};

fn main() {
    let pattern = "a";
    regex!();
    regex!(pattern);
    regex!(42);
    regex!(concat!("^", word!(), "$"));
    regex!(concat!("a", pattern));
    regex!(include_str!("missing.regex"));
    regex!(env!("NO_SUCH_VARIABLE"));
    regex!(env!("NO_SUCH_VARIABLE", "set it to a pattern"));
    bytes::regex!(b"a");

    regex!("a"g);
    regex!(concat!("a"i, "b"));
    regex_set!["a"B, "b"];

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
    captures_iter!(pattern, "a");
    captures!("(?<self>a)", "a");
    captures!("(?<a.b>a)", "a");
}

fn options_and_attributes() {
    regex!("a", unroll = 1);
    regex!("a", with_match);
    regex_set!["a"; unroll];
    regex_set!["a", #[cfg(unix)] "b"];
    captures!(concat!("^", parts::word!(), "$"), "a");
}
