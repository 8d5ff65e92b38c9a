//! Includes a file from another folder than the crate's root.

pub fn included(line: &str) -> Option<&str> {
    let found = baked_regex::captures!(include_str!("pair.regex"), line)?;
    Some(found.nested) // completes: nested
}
