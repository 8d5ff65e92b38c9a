//! Eight groups that overlap so much that the NFA finds them.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"(\w+) (.+) (.*)=(.*?),(.+);(\w*)(:)?(.*)\.")
        .captures(text)
        .and_then(|groups| groups.get(8))
        .is_some_and(|last| last.len() == 1)
});
