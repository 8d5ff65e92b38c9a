//! Exports pieces, as `renamed` does.
#![deny(warnings)]

#[baked_regex::pattern]
pub const NAME: &str = "[a-z]+";
#[baked_regex::pattern]
pub const TAG: &str = "v";

pub fn is_sign(text: &str) -> bool {
    #[baked_regex::pattern]
    pub const SIGN: &str = "^[+-]$";
    baked_regex::regex!(SIGN).is_match(text)
}
