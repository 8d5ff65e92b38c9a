//! An ASCII validator.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!(r"^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+$").is_match(text));
