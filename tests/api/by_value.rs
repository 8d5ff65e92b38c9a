//! Holding a `Regex` or a `RegexSet` as programs hold those of the `regex` crate.

use baked_regex::{Regex, RegexSet, bytes, regex, regex_set};

static WORD: Regex = *regex!(r"\w+");
static KINDS: RegexSet = *regex_set!["a", "b"];
const MAGIC: bytes::Regex = *bytes::regex!(r"(?-u)^\x89");
static IMAGES: bytes::RegexSet = *bytes::regex_set![r"(?-u)^\x89"];

#[test]
fn statics_and_constants_hold_values() {
    assert_eq!(WORD.find("  one").unwrap().as_str(), "one");
    assert!(KINDS.matches("b").iter().eq([1]));
    assert!(MAGIC.is_match(b"\x89") && IMAGES.is_match(b"\x89"));
}

#[test]
fn fields_hold_values() {
    struct Rule {
        name: Regex,
        kinds: RegexSet,
    }
    let rules =
        [Rule { name: *regex!("^x"), kinds: *regex_set!["y"] }, Rule { name: WORD, kinds: KINDS }];
    assert_eq!(rules.each_ref().map(|rule| rule.name.is_match("a")), [false, true]);
    assert_eq!(rules.each_ref().map(|rule| rule.kinds.is_match("y")), [true, false]);
}
