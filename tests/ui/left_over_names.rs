//! Names of lazy-regex and `regex`. For none of them may rustc suggest an internal one.
use baked_regex::*;

fn main() {
    lazy_regex!();
    regex_is_match!();
    regex_find!();
    regex_captures!();
    regex_captures_iter!();
    regex_replace!();
    regex_replace_all!();
    regex_remove!();
    regex_remove_all!();
    regex_switch!();
    regex_if!();
    bytes_regex!();
    bytes_lazy_regex!();
    bytes_regex_is_match!();
    bytes_regex_find!();
    bytes_regex_captures!();
    bytes_regex_captures_iter!();
    bytes_regex_replace!();
    bytes_regex_replace_all!();
    bytes_regex_remove!();
    bytes_regex_remove_all!();
    bytes_regex_switch!();
    bytes_regex_if!();

    let _: (Lazy, RegexBuilder, RegexSetBuilder, BytesRegex, Error);
    let _ = escape;
}
