//! One pattern for each kind of syntax error.
use baked_regex::regex;

fn main() {
    regex!("(a");
    regex!("a)");
    regex!("(?<name");
    regex!("(?<>a)");
    regex!("(?<a-b>c)");
    regex!("(?<a>b)(?<a>c)");
    regex!("(?<=(a+))b");

    regex!("(?z)a");
    regex!("(?ii)a");
    regex!("(?i-)a");

    regex!("*a");
    regex!("a{x}");
    regex!("é{4,2}");

    regex!("[a");
    regex!("[]");
    regex!("[z-a]");
    regex!(r"[a-\d]");
    regex!(r"[\b]");

    regex!(r"a\");
    regex!(r"\y");
    regex!(r"\xZ1");
    regex!(r"\x{D800}");
    regex!(r"\b{middle}");
    regex!(r"\p{Greak}");
    regex!(r"(?-u)\pL");
    regex!(r"(?-u)\xFF");
    regex!("(?|a+)b");

    regex!(r"(a)\2");
    regex!(r"(\w+) \1");
    regex!(r"(?=(a))\1");

    regex!(
        r"(?x)
        \d+    # a number
        [a-z   # its unit
        "
    );
}
