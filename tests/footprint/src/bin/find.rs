//! A forward and a reverse DFA.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| regex!("[0-9]+(?:ms|s)").find(text).is_some_and(|found| found.len() == 5));
