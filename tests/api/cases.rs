//! A pass over the syntax and the engines, so that every kind of table is written out and run.

use baked_regex::{Engine, bytes, regex};

const HAYSTACKS: &[&str] = &[
    "",
    "a",
    "ab abab aaab abc ac",
    "Sherlock Holmes and JOHN WATSON\r\nat 221b Baker Street\n",
    "me@host.example, я@пример.рф; 2024-05-17 10:15:00",
    "naïve café Straße ſ K 中文 🙂 ٣",
    "key = \"a \\\"quoted\\\" value\" # 0xBEEF",
    "abababababbbbabababbabababbbabbbabbababbabc",
    "2024-05-17",
];

/// Compares every search with the `regex` crate's, on each haystack and on all of them repeated.
macro_rules! compare {
    ($baked:expr, $reference:ty, $convert:expr) => {{
        let (baked, long) = ($baked, HAYSTACKS.join(" ").repeat(3));
        let reference = <$reference>::new(baked.as_str()).unwrap();
        let whole = <$reference>::new(&format!(r"\A(?:{baked})\z")).unwrap();
        for text in HAYSTACKS.iter().copied().chain([long.as_str()]) {
            let haystack = $convert(text);
            macro_rules! answers {
                ($re:expr) => {
                    format!(
                        "{:?} {:?} {:?}",
                        $re.is_match(haystack),
                        Vec::from_iter($re.find_iter(haystack)),
                        Vec::from_iter($re.captures_iter(haystack)),
                    )
                };
            }
            assert_eq!(answers!(baked), answers!(reference), "{baked} on {text:?}");
            assert_eq!(
                baked.is_full_match(haystack),
                whole.is_match(haystack),
                "{baked} on {text:?}"
            );
            let prefix =
                reference.find(haystack).map(|found| found.range()).filter(|r| r.start == 0);
            assert_eq!(baked.find_prefix(haystack).map(|found| found.range()), prefix, "{baked}");
        }
    }};
}

fn check_text(baked: &baked_regex::Regex) {
    compare!(baked, ::regex::Regex, std::convert::identity);
}

fn check_bytes(baked: &bytes::Regex) {
    compare!(baked, ::regex::bytes::Regex, str::as_bytes);
}

macro_rules! agree {
    ($($name:ident $options:tt: $($pattern:literal),+;)*) => {$(
        #[test]
        fn $name() {
            $(agree!(@one $pattern $options);)+
        }
    )*};
    (@one $pattern:literal ($($options:tt)*)) => {
        check_text(regex!($pattern, $($options)*));
        check_bytes(bytes::regex!($pattern, $($options)*));
    };
}

agree! {
    literals(): "a", "Baker Street", "(?i)watson", "Holmes|WATSON|café|中文";
    empty_matches(): "", "a*", "|a", r"\b", "(?m)^";
    repeats(): "a{2,4}b", "(?:ab)+?", "(?U)a+", r"\S+$";
    classes(): r"\w+@\w+\.\w+", r"\d{4}", r"[\p{L}--[a-z]]+", "(?i)[ks]", r"(?-u:\w)+", r#""[^"]*""#;
    anchors(): r"^\d{4}-\d\d-\d\d$", "^[0-9]{4}-[0-9]{2}-[0-9]{2}$", "(?mR)^.+$", r"\b\w{4}\b";
    groups(): "(a|ab)(c|bcd)?", "((a)|(b))+", r"(?<key>\w+) = (.*?)( #.*)?$", "(a*)*", "(a){0}b";
    tables_that_explode(): "a[ab]{24}c", "(a).{0,200}(b)", "[a-z0-9]{28}c";
    no_room_for_a_dfa(size_limit = 0): r"(\w+)@(\w+)", r"\b(a|b)+?", "^ab";
}

#[test]
fn angle_brackets_count_repeats() {
    assert!(regex!("a<2,4>b").is_full_match("aaab"));
    assert!(!regex!("a<2,>b").is_match("ab"));
    assert!(regex!("a<13>").is_full_match("a<13>"));
}

#[test]
fn lookaround_backreferences_and_graphemes() {
    let price = regex!(r"(?<=\bprice\s*=\s*)\d+(?!\d|%)");
    assert_eq!(price.find("price = 10% price=25").unwrap().as_str(), "25");
    assert_eq!(&regex!(r"(?=(\w+))a").captures("abc").unwrap()[1], "abc");
    assert_eq!(regex!(r"<(b|i)>.*?</\1>").find("<b>x</i></b>").unwrap().len(), 12);
    assert_eq!(regex!(r"\X").find_iter("e\u{301}🇫🇷\r\n").count(), 3);
}

#[test]
fn bytes_need_not_be_utf8() {
    assert_eq!(bytes::regex!(r"(?-u)[^a]+").find(b"a\xFF\x80a").unwrap().range(), 1..3);
    assert!(!bytes::regex!(".").is_match(b"\xFF"));
}

#[test]
fn the_size_limit_chooses_the_engine() {
    assert_eq!(regex!("a[ab]{8}c").engine(), Engine::Dfa);
    assert_ne!(regex!("a[ab]{8}c", size_limit = 256).engine(), Engine::Dfa);
}
