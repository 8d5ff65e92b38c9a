//! Re-exports all of two crates that have pieces.
#![forbid(warnings)]

pub use renamed::*;
pub use two_libraries::*;

fn main() {
    assert!(baked_regex::regex!(concat!(NAME, " ", TAG, pieces::VERSION)).is_match("app v1.2"));
    assert!(is_sign("-"));
}
