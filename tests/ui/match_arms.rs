//! Each misuse of `regex_match!`.
use baked_regex::regex_match;

const KEY: &str = "key";

fn main() {
    regex_match!("", "a" => 1);
    regex_match!("", { "a" => 1 });
    regex_match!("", { _ => 1, "a" => 2 });
    regex_match!("", { "a" => 1 "b" => 2, _ => 3 });
    regex_match!("", { "a" | "b" => 1, _ => 2 });
    regex_match!("", { "a" => 1, other => 2 });
    regex_match!("", { "a" => , _ => 2 });
    regex_match!("", { "a" => 1, "(b" => 2, _ => 3 });
    regex_match!(b"", { "a" => 1, _ => 2 });
    let _: &str = regex_match!("", { "(?<sign>-)?" => sign, _ => "" });
}

fn group_named_like_a_constant() {
    regex_match!("", { "(?<KEY>.)" => 1, _ => 2 });
}

fn last_arm_with_cfg() {
    regex_match!("", { "a" => 1, #[cfg(unix)] _ => 2 });
}
