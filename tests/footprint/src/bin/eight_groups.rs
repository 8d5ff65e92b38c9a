//! Eight groups, in a pattern that is neither anchored nor one-pass.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"(?-u)(\d+)-(\d+)-(\d+) (\d+):(\d+)(?::(\d+))? (\w+)=([ -~]*);")
        .captures(text)
        .is_some_and(|groups| groups.iter().flatten().count() == 9)
});
