//! Which of three patterns match.
#![no_std]
#![no_main]

use baked_regex::regex_set;

footprint::probe!(|text| {
    regex_set![r"OK\r\n", r"ERROR\r\n", r"\+CSQ: [0-9]+"].matches(text).matched(0)
});
