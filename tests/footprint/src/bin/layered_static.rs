//! As `layered_inline`, from a `static`.
#![no_std]
#![no_main]

use baked_regex::{Regex, regex};

static LAYERED: &Regex = regex!(include_str!("../layered.regex"));

footprint::probe!(|text| LAYERED.is_match(text));
