//! The control: it uses all that `layered_inline` must not link, to show that the checks see it.
#![no_std]
#![no_main]

use baked_regex::regex;
use cortex_m_semihosting::hprintln;

footprint::probe!(|text| {
    let layered = regex!(include_str!("../layered.regex"));
    hprintln!("{}", layered);
    layered.captures(text).is_some_and(|groups| &groups[2] == "q")
});
