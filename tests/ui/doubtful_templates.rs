//! References of other dialects. Denying the lint shows each warning, and that there are no more.
#![deny(deprecated)]
use baked_regex::{bytes, replace, replace_all};

fn main() {
    replace!("(a)(b)", "", r"\2-\1");
    replace_all!("(?<name>a)", "", r"<\g<name>>");
    replace_all!("a", "", "[$&]");
    replace_all!("(?<name>a)", "", concat!("x", "$<name>"));
    bytes::replace!("(a)", b"", b"\xFF\\1");

    replace!("(a)", "", r"$$& \\1 C:\2024 \$1 $<b> \g<");
}
