//! Ten patterns that use one Unicode class.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"^id=\w+$").is_match(text)
        || regex!(r"^\w+:\w+$").is_match(text)
        || regex!(r"^#\w+$").is_match(text)
        || regex!(r"^\w+\(\)$").is_match(text)
        || regex!(r"^<\w+>$").is_match(text)
        || regex!(r"^\w+, \w+$").is_match(text)
        || regex!(r"^--\w+$").is_match(text)
        || regex!(r"^\w{2,4}!$").is_match(text)
        || regex!(r"^/\w+/$").is_match(text)
        || regex!(r"\w+@\w+\.\w+").is_match(text)
});
