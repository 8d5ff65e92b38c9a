//! Four groups.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"^\$GPGGA,([0-9.]+),([0-9.]+),([NS]),.*\*([0-9A-F]{2})$")
        .captures(text)
        .and_then(|groups| groups.get(2))
        .is_some_and(|latitude| latitude.len() == 8)
});
