//! The fields of a typed capture are checked like any others.
use baked_regex::captures;

fn main() {
    let date = captures!(r"(?<year>\d{4})(?:-(?<day>\d\d))?", "2024").unwrap();
    let _ = date.yaer;
    let _: &str = date.day;
}
