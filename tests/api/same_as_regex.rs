//! One program that uses all the API shared with the `regex` crate, built against both.

const TEXTS: &[&str] = &["", "a", "x=1, yy=22,z=", ",é,,b", "b=2\t\0\x01\x1B\x7F'\"\u{301}"];
const TEMPLATES: &[&str] = &[
    "",
    "-",
    "$0$0",
    "$2:$1",
    "${key}_$value",
    "$key_",
    "$$1 $$$1",
    "$",
    "$-",
    "${",
    "${1",
    "${}",
    "${+1}",
    "$9$nobody",
    "é$1é",
    "$01",
    "$99999999999999999999",
];

/// Defines `run`, which returns a line for each answer. `Haystack`, `Buffer`, `from_text`,
/// `haystacks` and `sets` come from the surrounding module.
macro_rules! program {
    () => {
        /// Replaces each match with its ordinal.
        struct Counter(usize);

        impl Replacer for Counter {
            fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
                self.0 += 1;
                *dst = [&dst[..], from_text(&self.0.to_string())].concat();
            }
        }

        pub fn run() -> Vec<String> {
            let mut lines = Vec::new();
            let patterns: [&'static Regex; 7] = [
                regex!(r"(?<key>\w+)=(?<value>\d+)?"),
                regex!(r"(\w)=(\d)|(é)(,)"),
                regex!(""),
                regex!("(,*)"),
                regex!(r"^(\w*)"),
                regex!(r"\b|,"),
                regex!("(?s).+"),
            ];
            for re in patterns {
                inspect(re, &mut lines);
                for haystack in haystacks() {
                    search(re, haystack, &mut lines);
                    capture(re, haystack, &mut lines);
                    replace(re, haystack, &mut lines);
                }
            }
            for set in sets() {
                haystacks().for_each(|haystack| search_set(&set, haystack, &mut lines));
            }
            lines
        }

        fn inspect(re: &Regex, lines: &mut Vec<String>) {
            show!(lines: re, re.clone().to_string(), re.as_str(), re.captures_len());
            show!(lines: re.static_captures_len(), re.capture_locations().len());
            show!(lines: re.capture_names().len(), Vec::from_iter(re.capture_names()));
        }

        fn search(re: &Regex, haystack: &Haystack, lines: &mut Vec<String>) {
            show!(lines: re.is_match(haystack), re.find(haystack), re.find_iter(haystack).count());
            show!(lines: re.shortest_match(haystack).is_some());
            for start in 0..=haystack.len() {
                show!(lines: re.is_match_at(haystack, start), re.find_at(haystack, start));
                show!(lines: re.shortest_match_at(haystack, start).is_some());
            }
            for found in re.find_iter(haystack) {
                show!(lines: found, found.start(), found.end(), found.len(), found.is_empty());
                show!(lines: found.range(), Range::from(found), <&Haystack>::from(found));
                show!(lines: Some(found) == re.find(haystack));
            }
            show!(lines: Vec::from_iter(re.split(haystack)));
            for limit in 0..5 {
                show!(lines: re.splitn(haystack, limit).size_hint());
                show!(lines: Vec::from_iter(re.splitn(haystack, limit)));
            }
        }

        fn capture(re: &Regex, haystack: &Haystack, lines: &mut Vec<String>) {
            let mut locations = re.capture_locations();
            show!(lines: re.captures(haystack), re.captures_read(&mut locations, haystack));
            for start in 0..=haystack.len() {
                show!(lines: re.captures_at(haystack, start));
                show!(lines: re.captures_read_at(&mut locations, haystack, start));
                show!(lines: Vec::from_iter((0..6).map(|i| locations.get(i))));
            }
            for groups in re.captures_iter(haystack) {
                show!(lines: groups.len(), groups.get_match(), &groups[0], groups.get(2));
                show!(lines: groups.name("value"), groups.name("key").map(|_| &groups["key"]));
                show!(lines: groups.iter().len(), Vec::from_iter(groups.iter()));
                if re.static_captures_len() == Some(3) {
                    show!(lines: groups.extract::<2>());
                }
                let mut out = from_text(">").to_owned();
                groups.expand(from_text("$1|$key"), &mut out);
                show!(lines: out);
            }
        }

        fn replace(re: &Regex, haystack: &Haystack, lines: &mut Vec<String>) {
            for mut template in TEMPLATES.iter().map(|template| from_text(template)) {
                show!(lines: template.no_expansion(), re.replace(haystack, template));
                show!(lines: re.replace_all(haystack, template), re.replacen(haystack, 2, template));
                show!(lines: re.replace_all(haystack, NoExpand(template)));
            }
            let (owned, cow) = (from_text("<$0>").to_owned(), Cow::from(from_text("[$0]")));
            show!(lines: re.replace(haystack, &owned), re.replace(haystack, owned));
            show!(lines: re.replace(haystack, &cow), re.replace(haystack, cow));
            show!(lines: re.replace_all(haystack, |groups: &Captures| groups[0].repeat(2)));
            show!(lines: matches!(re.replace(haystack, from_text("")), Cow::Borrowed(_)));
            let mut counter = Counter(0);
            show!(lines: re.replace_all(haystack, counter.by_ref()), counter.0);
        }

        fn search_set(set: &RegexSet, haystack: &Haystack, lines: &mut Vec<String>) {
            show!(lines: set, set.len(), set.is_empty(), set.patterns(), set.is_match(haystack));
            let matches: SetMatches = set.matches(haystack);
            show!(lines: matches.len(), matches.matched_any(), matches.matched_all());
            show!(lines: Vec::from_iter((0..set.len()).map(|index| matches.matched(index))));
            show!(lines: Vec::from_iter(&matches), Vec::from_iter(matches.iter().rev()));
            show!(lines: Vec::from_iter(matches.clone()), Vec::from_iter(matches.into_iter().rev()));
            for start in (0..=haystack.len()).filter(|&start| haystack.get(start..).is_some()) {
                show!(lines: set.is_match_at(haystack, start));
                show!(lines: Vec::from_iter(set.matches_at(haystack, start)));
            }
        }
    };
}

macro_rules! show {
    ($lines:ident: $($answer:expr),*) => {
        $($lines.push(format!("{} = {:?}", stringify!($answer), $answer));)*
    };
}

/// Builds the program against both crates' `$module`, and compares the lines.
macro_rules! against_both {
    ($($module:ident)?) => {
        use std::borrow::Cow;
        use std::ops::Range;

        use super::{TEMPLATES, TEXTS};

        mod baked {
            use super::*;
            use baked_regex$(::$module)?::*;

            fn sets() -> [RegexSet; 3] {
                [regex_set![], regex_set![r"\w", ""], regex_set![r"\d", "^.$", r"\bb", ",,"]]
                    .map(RegexSet::clone)
            }
            program!();
        }

        mod reference {
            use super::*;
            use ::regex$(::$module)?::*;

            fn sets() -> [RegexSet; 3] {
                [&[][..], &[r"\w", ""], &[r"\d", "^.$", r"\bb", ",,"]]
                    .map(|patterns| RegexSet::new(patterns).unwrap())
            }
            program!();
        }

        #[test]
        fn gives_the_same_output() {
            let (baked, reference) = (baked::run(), reference::run());
            for (number, (baked, reference)) in baked.iter().zip(&reference).enumerate() {
                assert_eq!(baked, reference, "line {number}");
            }
            assert_eq!(baked.len(), reference.len());
        }
    };
}

mod text {
    type Haystack = str;
    type Buffer = String;

    fn from_text(text: &str) -> &str {
        text
    }

    fn haystacks() -> impl Iterator<Item = &'static str> {
        TEXTS.iter().copied()
    }

    against_both!();

    #[test]
    fn writing_a_replacement_gives_what_allocating_it_does() {
        let re = baked_regex::regex!(r"(?<key>\w+)=(?<value>\d*)|\b");
        for (haystack, template) in TEXTS.iter().flat_map(|h| TEMPLATES.iter().map(move |t| (h, t)))
        {
            for limit in 0..3 {
                let mut out = String::new();
                re.replacen_to(haystack, limit, template, &mut out).unwrap();
                assert_eq!(out, re.replacen(haystack, limit, *template));
            }
        }
    }
}

mod bytes {
    type Haystack = [u8];
    type Buffer = Vec<u8>;

    fn from_text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    fn haystacks() -> impl Iterator<Item = &'static [u8]> {
        TEXTS.iter().map(|text| text.as_bytes()).chain([&b"a=1\xFF,\xE4\xB8b"[..]])
    }

    against_both!(bytes);

    #[test]
    fn arrays_are_templates() {
        let re = baked_regex::bytes::regex!("(a)");
        assert_eq!(&*re.replace(b"a", b"$1\xFF${\xFF}"), b"a\xFF${\xFF}");
        assert_eq!(&*re.replace(b"a", *b"$1$1"), b"aa");
    }
}
