//! A DFA with a large Unicode class.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!(r"\w+@\w+\.\w+").is_match(text));
