//! `replace!` and `replace_all!`.

use std::borrow::Cow;

use baked_regex::{bytes, pattern, replace, replace_all};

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
    assert_eq!(replace!(r"(\w)=(\d)", "a=1", move |pair: (&str, &str)| pair.1), "1");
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

#[test]
fn templates_are_built_like_patterns() {
    #[pattern]
    const SWAP: &str = "$2=$1";
    #[pattern]
    const WORD: &str = r"(\w)";
    macro_rules! forward {
        ($with:expr) => {
            replace_all!(format!("{WORD}={WORD}"), "a=1", $with)
        };
    }
    assert_eq!(replace!(r"(\w)=(\w)", "a=1", SWAP), "1=a");
    assert_eq!(replace!(r"(\w)", "a", concat!("<$", 1, ">")), "<a>");
    assert_eq!(forward!(SWAP), "1=a");
    assert_eq!(forward!(WORD), WORD);
    assert_eq!(forward!(&format!("[{SWAP}]")), "[1=a]");
    assert_eq!(*bytes::replace!(r"(\w)=(\w)", b"a=1", SWAP), *b"1=a");
}

#[test]
#[deny(warnings)]
fn a_function_may_be_named_like_a_piece() {
    type Shout = fn((&str,)) -> String;
    const SHOUT: Shout = |(word,)| word.to_uppercase();
    struct Style;
    impl Style {
        const LOUD: Shout = SHOUT;
    }
    trait Styled {
        const LOUD: Shout = SHOUT;
    }
    impl Styled for str {}
    macro_rules! shout {
        () => {
            SHOUT
        };
    }
    assert_eq!(replace!("(a)", "ab", SHOUT), "Ab");
    assert_eq!(replace!("(a)", "ab", Style::LOUD), "Ab");
    assert_eq!(replace!("(a)", "ab", str::LOUD), "Ab");
    assert_eq!(replace!("(a)", "ab", shout!()), "Ab");
}

#[test]
#[deny(warnings)]
#[allow(clippy::just_underscores_and_digits, reason = "such a name is the case")]
#[allow(non_snake_case)]
fn a_variable_may_be_named_like_a_piece() {
    #[pattern]
    const LETTER: &str = "(a)";
    fn apply<F: Fn((&str,)) -> String>(F: F) -> String {
        replace!("(a)", "ab", F).into_owned()
    }
    macro_rules! forward {
        ($with:expr) => {
            replace_all!(LETTER, "aba", $with)
        };
    }
    let F = |(word,): (&str,)| word.to_uppercase();
    let (Replace, _1, 置換) = (F, F, F);
    assert_eq!(replace!("(a)", "aba", F), "Aba");
    assert_eq!(replace!("(a)", "ab", Replace), "Ab");
    assert_eq!(replace!("(a)", "ab", _1), "Ab");
    assert_eq!(replace!("(a)", "ab", 置換), "Ab");
    assert_eq!(forward!(F), "AbA");
    assert_eq!(apply(F), "Ab");
    let B = |(): ()| b"-";
    assert_eq!(*bytes::replace_all!("a", b"aba", B), *b"-b-");
}

#[test]
#[deny(warnings)]
#[allow(non_snake_case)]
fn any_item_may_be_named_like_a_piece() {
    fn Shout((word,): (&str,)) -> String {
        word.to_uppercase()
    }
    static SHOUT: fn((&str,)) -> String = Shout;
    struct First<'h>((&'h str,));
    impl AsRef<str> for First<'_> {
        fn as_ref(&self) -> &str {
            self.0.0
        }
    }
    assert_eq!(replace!("(a)", "ab", Shout), "Ab");
    assert_eq!(replace!("(a)", "ab", SHOUT), "Ab");
    assert_eq!(replace!("(a)b", "abc", First), "ac");
}
