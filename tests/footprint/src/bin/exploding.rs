//! A pattern with no small DFA.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!("[ab]*a[ab]{24}c").is_match(text));
