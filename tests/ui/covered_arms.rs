//! Arms that are never taken. Denying the lint shows its warnings, and shows that there are no more.
#![deny(deprecated)]
use baked_regex::{bytes, regex_match};

fn main() {
    let line = "";
    regex_match!(line, {
        r"^get \w+" => 1,
        "^get all$" => 2,
        "^get" => 3,
        _ => 4,
    });
    // It takes both of the earlier arms.
    bytes::regex_match!(line.as_bytes(), {
        "[0-4]" => 1,
        "[5-9]" => 2,
        "^id=[0-9]+" => 3,
        _ => 4,
    });
    regex_match!(line, {
        "(?s)^.*$" => 1,
        "é" => 2,
        _ => 3,
    });

    // A guard may fail, `\d` is more than ASCII, and `.` is less than anything.
    regex_match!(line, {
        "a" if line.len() > 3 => 1,
        "ab" => 2,
        "[0-9]" => 3,
        r"\d" => 4,
        "^.*$" => 5,
        "c" => 6,
        _ => 7,
    });
    #[allow(deprecated)]
    let _ = regex_match!(line, { "a" => 1, "a" => 2, _ => 3 });
}
