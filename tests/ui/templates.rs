//! Each misuse of `replace!` and `replace_all!`.
use baked_regex::{bytes, replace, replace_all};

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
