//! Includes a pattern while `CARGO_MANIFEST_DIR` is a relative path.

fn main() {
    assert_eq!(env!("CARGO_MANIFEST_DIR"), "relative_root");
    assert_eq!(baked_regex::regex!(include_str!("word.regex")).as_str(), "[a-z]+");
}
