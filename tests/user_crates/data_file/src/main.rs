//! Takes its patterns from a data file, by the recipe in the guide to migrating.

use baked_regex::{Regex, RegexSet};

static ANY: &RegexSet = include!(concat!(env!("OUT_DIR"), "/set.rs"));
static EACH: &[&Regex] = include!(concat!(env!("OUT_DIR"), "/array.rs"));

fn main() {
    let groups = |agent| {
        let index = ANY.matches(agent).iter().next()?;
        Some((index, EACH[index].captures(agent)?.get(1)?.as_str()))
    };
    assert_eq!(groups("curl/8"), Some((2, "8")));
    assert_eq!(groups(r#""le" café"#), Some((1, "le")));
    assert_eq!(groups("Wget/1"), None);
}
