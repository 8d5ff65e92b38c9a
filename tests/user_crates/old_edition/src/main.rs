//! Reaches the macros from the 2015 edition, and only through another crate's re-export.
#![forbid(unsafe_code, warnings)]

extern crate renamed;

use renamed::engine::{bytes, captures, regex, regex_match, regex_set};
use renamed::pieces::VERSION;

#[renamed::engine::pattern]
const TAG: &str = concat!("v", VERSION);

fn main() {
    assert!(regex!(concat!("^", include_str!("version.regex"))).is_match("1.42"));
    assert!(bytes::regex!(r"(?-u)\xFF").is_match(b"a\xFF"));
    assert!(regex_set!["a", "b"].matches("b").matched(1));
    assert_eq!(captures!(r"(?<type>\w+)/", "text/html").unwrap().r#type, "text");

    #[renamed::engine::pattern]
    const LOCAL: &str = concat!(TAG, "|", renamed::pieces::VERSION);
    assert_eq!(LOCAL, format!("v{0}|{0}", VERSION));
    assert_eq!(regex_match!("v1.42", { TAG => Major, _ => "" }), "1");
    assert_eq!(renamed::pieces::minor("v1.42"), "42");

    assert_eq!(renamed::WORD.find_iter("two words").count(), 2);
    assert!(!renamed::WIDE.is_match(b"abc"));
    assert!(renamed::TOKENS.is_match("7"));
    assert_eq!(captures!("(.)(.)", "1a", as (u8, _)), Some((1, "a")));
    assert_eq!(renamed::clashes::sum("4,,"), 6);
    assert_eq!(renamed::clashes::year(), "2024");
    assert_eq!(renamed::clashes::digits(b"r2d2"), 2);
}
