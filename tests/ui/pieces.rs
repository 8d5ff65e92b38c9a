//! Faults in named pieces, and in the way they are put together.
use baked_regex::{pattern, regex, regex_set};

#[pattern]
const OCTET: &str = r"\d{3,1}";
#[pattern]
const ADDRESS: &str = format!(r"{OCTET}(?:\.{OCTET}){{3}}");
#[pattern]
const WORD: &str = r"\w+";
const PLAIN: &str = "a";

#[pattern]
static STATIC: &str = "a";
#[pattern]
const lower: &str = "a";
#[pattern(verbose)]
const WITH_ARGUMENT: &str = "a";
#[pattern]
const COMPUTED: &str = "a".trim_ascii();

fn hidden() {
    const WORD: &str = "another";
    regex!(WORD);
}

fn main() {
    regex!(OCTET);
    regex!(concat!("^", ADDRESS));
    regex_set![WORD, format!("{WORD}@{ADDRESS}")];
    regex!(format!("{WORD})"));

    regex!(PLAIN).is_match("");
    regex!(concat!(WORD, self::PLAIN));
    regex!(COMPUTED);

    regex!(format!(r"{WORD}\d{3}"));
    regex!(format!(r"\d{2,4}"));
    regex!(format!("{WORD:?}"));
    regex!(format!("{word}"));
    regex!(format!("{}"));
    regex!(format!("a}"));
    regex!(format!("a", WORD));
}
