//! Both directions, decoding characters.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"\b\w+@\w+").find(text).is_some_and(|found| found.end() == text.len())
});
