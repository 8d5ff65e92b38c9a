//! Patterns that fancy-regex reads differently. Denying the lint shows each warning once, and shows
//! that there are no more.
#![deny(deprecated)]
use baked_regex::{captures, regex, regex_match, regex_set};

fn main() {
    regex!(r"\p{N}{1,3}+|\s++");
    regex_set!["a", "(?x) (?<=id=) [^ ,]+"];
    captures!("(a)++", "");
    regex_match!("", { "xa?+" => 1, "b" => 2, "c" => 3, _ => 4 });

    regex!(r"\p{N}{1,3}+|\s++", fancy);
    regex!(r"(?:\p{N}{1,3})+");
    regex!("(?x) id= [^ ,]+");
    #[allow(deprecated)]
    let _ = regex!("a++");
}
