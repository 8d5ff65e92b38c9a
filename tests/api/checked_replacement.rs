//! `replace!` and `replace_all!`.

use std::borrow::Cow;

use baked_regex::{bytes, replace, replace_all};

const HAYSTACKS: [&str; 5] = ["", "a=1", "é=22, b, c=3", "==", "ab"];

macro_rules! agree {
    ($pattern:literal: $($template:literal),*) => {{
        let text = regex::Regex::new($pattern).unwrap();
        let raw = regex::bytes::Regex::new($pattern).unwrap();
        for haystack in HAYSTACKS {$(
            assert_eq!(replace!($pattern, haystack, $template), text.replace(haystack, $template));
            assert_eq!(replace_all!($pattern, haystack, $template), text.replace_all(haystack, $template));
            assert_eq!(
                bytes::replace_all!($pattern, haystack.as_bytes(), $template),
                raw.replace_all(haystack.as_bytes(), $template.as_bytes())
            );
        )*}
    }};
}

#[test]
fn templates_mean_what_they_do_in_regex() {
    agree!(r"(?<key>\w)(?:=(\d+))?": "", "é", "$2:$key", "${1}_${key}s$0", "$$1 $ ${1 $");
    agree!("a*": "-", "<$0>");
    agree!("(a)(b){0}": "$1$2");
}

#[test]
fn closures_get_typed_groups() {
    let doubled = replace_all!(r"(?<key>\w)(?:=(?<n>\d))?", "a=1 b", |pair| {
        format!("{}={}", pair.key, pair.n.map_or(0, |n| 2 * n.parse::<u8>().unwrap()))
    });
    assert_eq!(doubled, "a=2 b=0");
    assert_eq!(replace!(r"(\w)=(\d)", "a=1 b=2", |(_, n)| n), "1 b=2");
    assert_eq!(*bytes::replace!(r"(?-u)(\xFF)", b"\xFF\xFF", |(b,)| [!b[0]]), *b"\0\xFF");
}

#[test]
fn a_closure_may_have_state_and_a_name() {
    let mut count = 0;
    let number = |()| {
        count += 1;
        count.to_string()
    };
    assert_eq!(replace_all!("#", "# # #", number), "1 2 3");
    assert_eq!(count, 3);
}

#[test]
fn the_haystack_is_borrowed_if_nothing_matches() {
    let haystack = String::from("abc");
    assert!(matches!(replace_all!("(x)", &haystack, "$1"), Cow::Borrowed("abc")));
    assert!(matches!(replace!("x", &haystack, |()| "y"), Cow::Borrowed("abc")));
}

#[test]
fn templates_come_in_several_forms() {
    macro_rules! forward {
        ($with:expr) => {
            replace!("(b)", "abc", $with, size_limit = 0)
        };
    }
    assert_eq!(forward!("$1$1"), "abbc");
    assert_eq!(forward!(r"\$1"), r"a\bc");
    assert_eq!(forward!(|(b,)| b.to_uppercase()), "aBc");
    assert_eq!(*bytes::replace!("(b)", b"abc", b"\xFF$1"), *b"a\xFFbc");
}
