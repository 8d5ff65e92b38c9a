//! Pieces whose `|` takes in the text beside them. Denying the lint shows each warning, and that
//! there are no more.
#![deny(deprecated)]
use baked_regex::{pattern, regex, regex_set};

#[pattern]
const SWITCH: &str = "on|off";
#[pattern]
const ANSWER: &str = "(?:yes|no)";
#[pattern]
const LINE: &str = format!("set {SWITCH}");
#[pattern]
const BAR: &str = r"[|]\|";
#[pattern]
const OPEN: &str = "(?:a|b";
#[pattern]
const OR: &str = "|";

fn main() {
    regex!(format!("^{SWITCH}$"));
    regex!(concat!("(", SWITCH, "+)"));
    regex!(LINE);
    regex_set!["a", concat!("x|y", SWITCH)];

    regex!(SWITCH);
    regex!(format!("^(?:{SWITCH})+({SWITCH})(?={SWITCH})$"));
    regex!(format!("{SWITCH}|{ANSWER}|{SWITCH}"));
    regex!(format!("(?ix) {SWITCH} # either"));
    regex!(format!("a|^{ANSWER}{BAR}$|b"));
    regex!(concat!(OPEN, "c)d", OR, "e"));
}
