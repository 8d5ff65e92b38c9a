//! Every spelling of the option `unroll` gives the same answers.

use baked_regex::{captures, captures_iter, regex, regex_match};

macro_rules! check {
    ($($option:tt)*) => {
        let (line, pair) = ("a=1 b=22", ("a", "1"));
        assert_eq!(&regex!(r"(\w)=(\d+)", $($option)*).captures(line).unwrap()[2], "1");
        assert_eq!(captures!(r"(\w)=(\d+)", line, $($option)*), Some(pair));
        assert!(captures_iter!(r"(\w)=(\d+)", line, $($option)*).eq([pair, ("b", "22")]));
        assert_eq!(regex_match!(line, { r"b=(?<n>\d+)" => n, _ => "" }, $($option)*), "22");
        #[cfg(feature = "alloc")]
        assert_eq!(baked_regex::replace_all!(r"(\w)=(\d+)", line, "$2$1", $($option)*), "1a 22b");
    };
}

#[test]
fn it_changes_no_answer() {
    check!(unroll);
    check!(unroll = true);
    check!(unroll = false, dfa_only);
}
