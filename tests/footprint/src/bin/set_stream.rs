//! A set that is fed in chunks.
#![no_std]
#![no_main]

use baked_regex::regex_set;

footprint::probe!(|text| {
    regex_set![r"OK\r\n", r"ERROR\r\n"].stream_sized::<0>().is_ok_and(|mut stream| {
        for chunk in text.as_bytes().chunks(3) {
            stream.feed(chunk);
        }
        stream.finish() == Some(0)
    })
});
