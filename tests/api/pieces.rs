//! Named pieces, and `format!`.

use baked_regex::{Regex, bytes, captures, captures_iter, pattern, regex, regex_match, regex_set};

use self::net::{ADDRESS as HOST, PORT};

/// Uses pieces that are defined further down.
static ENDPOINT: &Regex = regex!(format!("^{HOST}:{PORT}$"));

mod net {
    #[baked_regex::pattern]
    pub const ADDRESS: &str = format!(r"{OCTET}(?:\.{OCTET}){{3}}");
    /// Private, though a public piece is made of it.
    #[baked_regex::pattern]
    const OCTET: &str = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)";
    #[baked_regex::pattern]
    pub(super) const PORT: &str = r"(?<port>\d+)";
}

#[pattern]
const WORD: &str = "[a-z]+";

#[test]
fn a_piece_stays_a_constant() {
    const OCTET: &str = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)";
    assert_eq!(net::ADDRESS, format!(r"{OCTET}(?:\.{OCTET}){{3}}"));
    assert!(matches!("[a-z]+", WORD));
}

#[test]
fn a_piece_travels_by_path_and_by_use() {
    assert!(ENDPOINT.is_match("10.0.0.255:80"));
    assert!(!ENDPOINT.is_match("10.0.0.256:80"));
    assert_eq!(regex!(crate::pieces::net::ADDRESS).as_str(), HOST);
    assert_eq!(regex!(concat!("^", net::PORT, self::WORD)).as_str(), r"^(?<port>\d+)[a-z]+");

    mod glob {
        use super::net::*;
        pub static PORT_ONLY: &super::Regex = baked_regex::regex!(PORT);
    }
    assert_eq!(glob::PORT_ONLY.as_str(), PORT);
}

#[test]
fn a_piece_is_made_of_any_form() {
    #[pattern]
    const HEX: &str = include_str!("patterns/hex.regex");
    #[pattern]
    const ALIAS: &str = WORD;
    #[pattern]
    const ALL: &str = concat!(env!("CARGO_PKG_NAME"), '|', ALIAS, "|", HEX);
    assert_eq!(ALL, concat!("baked-regex|[a-z]+|", include_str!("patterns/hex.regex")));
    assert_eq!(regex!(ALL).as_str(), ALL);
}

#[test]
fn a_piece_need_not_be_a_pattern() {
    #[pattern]
    const OPEN: &str = "(?:[";
    assert!(regex!(concat!(OPEN, "ab]c)+")).is_full_match("acbc"));
}

#[test]
fn every_macro_takes_pieces() {
    assert_eq!(regex_set![WORD, HOST, WORD; dfa_only].patterns(), [WORD, HOST, WORD]);
    assert_eq!(captures!(format!(":{PORT}"), "a:80").unwrap().port, "80");
    assert!(captures_iter!(PORT, "1 22").map(|found| found.port).eq(["1", "22"]));
    assert_eq!(regex_match!("8", { WORD => "word", PORT => port, _ => "neither" }), "8");
    assert!(bytes::regex!(WORD).is_match(b"\xFFa"));
    assert!(bytes::regex_set![WORD].is_match(b"\xFFa"));
    assert_eq!(bytes::captures!(PORT, b"\xFF80").unwrap().port, b"80");
    #[cfg(feature = "alloc")]
    assert_eq!(baked_regex::replace_all!(PORT, "1 22", "<$port>"), "<1> <22>");
}

#[test]
fn pieces_of_one_name_stay_apart() {
    macro_rules! module {
        ($name:ident, $visibility:vis, $text:expr) => {
            mod $name {
                #[baked_regex::pattern]
                pub const PIECE: &str = $text;
                #[baked_regex::pattern]
                $visibility const TWICE: &str = concat!(PIECE, PIECE);
                pub static REGEX: &baked_regex::Regex = baked_regex::regex!(TWICE);
            }
        };
    }
    module!(first, pub(crate), "a");
    module!(second, , "b");
    assert_eq!(regex!(concat!(first::PIECE, second::PIECE)).as_str(), "ab");
    assert_eq!((first::REGEX.as_str(), second::REGEX.as_str()), ("aa", "bb"));
}

#[test]
fn a_piece_may_have_a_name_that_expansions_use() {
    #[pattern]
    const BAKED: &str = "a";
    #[pattern]
    const FINAL: &str = "b";
    assert_eq!(regex!(concat!(BAKED, FINAL)).as_str(), "ab");
}

#[test]
fn other_macros_can_forward_pieces() {
    macro_rules! pair {
        ($first:expr, $second:path) => {
            regex!(format!("{}{}{}", $first, $second, $crate::pieces::WORD))
        };
    }
    assert_eq!(pair!(PORT, net::ADDRESS).as_str(), [PORT, HOST, WORD].concat());
}

#[test]
fn format_agrees_with_the_standard_macro() {
    macro_rules! check {
        ($($arguments:tt)*) => {
            assert_eq!(regex!(&format!($($arguments)*)).as_str(), format!($($arguments)*))
        };
    }
    check!("a{{2}}é");
    check!("{}{{{}}}{}", WORD, 0x10, 'é',);
    check!("{1}{}{0}{}", "a", true);
    check!("{WORD}{word}{0}", 1, word = concat!("(", "a", ")"));
    check!("{WORD}", WORD = "hidden");
    check!(concat!("^", "{}"), format!("{PORT}"));
}
