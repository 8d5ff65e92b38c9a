//! The option `with_match`.

use baked_regex::{bytes, captures, captures_iter};

#[test]
fn the_whole_match_comes_before_the_groups() {
    let (whole, (key, value)) = captures!(r"(\w)=(\d)?", "é a=;", with_match).unwrap();
    assert_eq!((whole.range(), whole.as_str(), key, value), (3..5, "a=", "a", None));
    let (whole, ()) = bytes::captures!(r"a\Kb", b"\xFFab", with_match).unwrap();
    assert_eq!(whole.range(), 2..3);
}

#[test]
fn it_goes_with_parsed_groups() {
    let sizes = captures_iter!(r"(?<n>\d+)px", "1px 20px", as (n: u8), with_match);
    let sizes = sizes.map(|size| size.map(|(whole, size)| (whole.start(), size.n)));
    assert!(sizes.eq([Ok((0, 1)), Ok((4, 20))]));
}

#[test]
#[cfg(feature = "alloc")]
fn a_closure_can_keep_the_match() {
    let filled = baked_regex::replace_all!(
        r"\{(\w+)\}",
        "{user} {other}",
        |(whole, (name,))| if name == "user" { "ada" } else { whole.as_str() },
        with_match
    );
    assert_eq!(filled, "ada {other}");
}
