//! A DFA that is fed in chunks.
#![no_std]
#![no_main]

use baked_regex::regex;

footprint::probe!(|text| {
    regex!(r"(?:OK|ERROR)\r\n$").stream_sized::<0>().is_ok_and(|mut stream| {
        for chunk in text.as_bytes().chunks(3) {
            stream.feed(chunk);
        }
        stream.finish()
    })
});
