//! Pieces that rustc itself cannot find.
use baked_regex::{pattern, regex};

const PLAIN: &str = "a";
#[pattern]
const MADE_OF_PLAIN: &str = concat!(PLAIN, "+");

fn main() {
    regex!(MISSPELT);
}
