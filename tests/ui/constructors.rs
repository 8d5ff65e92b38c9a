//! The constructors of the `regex` crate lead to the macros.
use baked_regex::{Regex, RegexSet};

fn main() {
    Regex::new("a").unwrap().is_match("a");
    RegexSet::new(["a", "b"]).unwrap();
}
