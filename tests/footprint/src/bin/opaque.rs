//! As `counted`, with the pattern hidden from the optimizer, which must then keep all of it.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| core::hint::black_box(regex!("a{2,4}b")).is_match(text));
