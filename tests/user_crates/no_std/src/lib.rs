//! Searches, captures, replaces and streams with neither `std` nor an allocator.
#![no_std]
#![forbid(unsafe_code, warnings)]

use core::fmt;

use baked_regex::{Regex, Status, bytes, captures, pattern, regex, regex_match, regex_set};

static PAIR: &Regex = regex!(r"(?<key>\w+)=(?<value>\d+)");

pub fn swap_pairs(line: &str, out: &mut dyn fmt::Write) -> fmt::Result {
    PAIR.replace_all_to(line, "$value=$key", out)
}

pub fn signal_strength(reply: &str) -> Option<u8> {
    Some(captures!(r"^\+CSQ: (?<rssi>[0-9]+),", reply, as (rssi: u8))?.rssi)
}

pub fn reply_kind(reply: &str) -> Option<usize> {
    regex_set!["^OK", "^ERROR"].matches(reply).iter().next()
}

#[pattern]
const NUMBER: &str = "[0-9]+";
#[pattern]
const ERROR: &str = format!(r"^\+CME ERROR: (?<code>{NUMBER})");

pub fn error_code(reply: &str) -> Option<u16> {
    regex_match!(reply, { "^OK" => Some(0), ERROR as (code: u16) => Some(code), _ => None })
}

pub fn has_frame(chunks: &[&[u8]]) -> bool {
    let stream = bytes::regex!(r"(?s-u)\x02.*\x03").stream();
    stream.is_ok_and(|mut stream| chunks.iter().any(|chunk| stream.feed(chunk) == Status::Matched))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
