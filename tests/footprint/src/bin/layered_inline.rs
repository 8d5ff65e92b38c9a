//! Only `is_match`, of a pattern whose other tables are large.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!(include_str!("../layered.regex")).is_match(text));
