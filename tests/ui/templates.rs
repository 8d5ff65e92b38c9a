//! Each misuse of `replace!` and `replace_all!`.
use baked_regex::{bytes, pattern, replace, replace_all};

#[pattern]
const SECOND: &str = "$2";
const PLAIN: &str = "$1";

fn main() {
    replace!("(a)(b)", "", "$1_$2");
    replace_all!("(?<day>a)", "", "the $dayth");
    replace_all!("(?<day>a)", "", "${dya}");
    replace_all!("(a)", "", "costs $15");
    bytes::replace!("a", b"", b"$1");
    replace!("a", "", b"b");
    replace!("a", "");
    replace!("(?<day>a)", "", |found| found.dya);
}

fn other_strings(template: &str) {
    replace_all!("(a)", "", concat!("$1", "$2"));
    replace_all!("(a)", "", SECOND);
    replace_all!("(a)", "", PLAIN);
    replace_all!("(a)", "", template);
    replace_all!("(a)", "", &format!("<{template}>"));
}

fn whole_match() {
    replace_all!("(a)", "", |whole, name| "");
    replace_all!("(a)", "", "$1", with_match);
}
