//! A tiny DFA.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!("a{2,4}b").is_match(text));
