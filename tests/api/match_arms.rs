//! `regex_match!`.

use std::collections::BTreeMap;

use baked_regex::{bytes, regex_match};

#[derive(Debug, PartialEq)]
enum Command<'a> {
    Set(&'a str, Option<&'a str>),
    Halt,
    Unknown,
}

fn command(line: &str, admin: bool) -> Command<'_> {
    regex_match!(line, {
        r"^set (?<key>\w+)(?:=(?<value>\d+))?$" => Command::Set(key, value),
        "^halt"i if admin => Command::Halt,
        _ => Command::Unknown,
    })
}

#[test]
fn named_groups_are_typed_variables() {
    assert_eq!(command("set é=12", false), Command::Set("é", Some("12")));
    assert_eq!(command("set a", false), Command::Set("a", None));
    assert_eq!(command("set a=", false), Command::Unknown);
    let body = bytes::regex_match!(b"<\xFF>", { "(?-u)<(?<type>.)>" => r#type, _ => b"" });
    assert_eq!(body, b"\xFF");
}

#[test]
fn a_failed_guard_passes_on_to_later_arms() {
    assert_eq!(command("HALT", true), Command::Halt);
    assert_eq!(command("halt", false), Command::Unknown);

    let mut asked = Vec::new();
    let mut ask = |name, answer| {
        asked.push(name);
        answer
    };
    let taken = regex_match!("ab", {
        "^x" if ask("no match", true) => 0,
        "^(?<first>.)" if ask(first, false) => 1,
        _ if ask("any", false) => 2,
        "b" if ask("taken", true) => 3,
        "a" if ask("too late", true) => 4,
        _ => 5,
    });
    assert_eq!((taken, &asked[..]), (3, &["a", "any", "taken"][..]));
}

/// Checks on each haystack that the arm taken is the first that `regex` matches.
macro_rules! check_order {
    ($haystacks:expr, [$($pattern:literal),*] $($options:tt)*) => {{
        let reference = regex::RegexSet::new([$($pattern),*]).unwrap();
        for haystack in $haystacks {
            let first = reference.matches(haystack).iter().next();
            let expected = first.map(|index| &*reference.patterns()[index]);
            let taken = regex_match!(haystack, { $($pattern => Some($pattern),)* _ => None } $($options)*);
            assert_eq!(taken, expected, "{haystack:?}");
            let raw = haystack.as_bytes();
            let taken = bytes::regex_match!(raw, { $($pattern => Some($pattern),)* _ => None } $($options)*);
            assert_eq!(taken, expected, "{haystack:?}");
        }
    }};
}

const LINES: [&str; 14] = [
    "",
    "get",
    "get a",
    "gets",
    "ge",
    "go é",
    "été",
    "é",
    "x warn 12",
    "12 fail",
    "get fail",
    "a\nend",
    "put warn",
    "aabbbbbbbbbbbbbbbbbbbbbbbbbbbbbbc",
];

#[test]
fn the_first_arm_wins_wherever_its_match_lies() {
    check_order!(LINES, ["^get$", r"^get\b", "^ge.", "^g", "^é.", r"^\w$", "^$"]);
    check_order!(LINES, ["fail", r"\d+", "warn", "(?m)^end", r"\bé", "e"]);
    check_order!(
        LINES,
        ["fail", r"\d+$", "warn", "(?m)^end", r"\bé", "ts", "o ", "bc", "t.a", "e"]
    );
    check_order!(LINES, ["^a", "^b", "^c", "^d", "^e", "^f", "^g", "^p", "^x", "^1"]);
    check_order!(
        LINES,
        ["^get a", "fail", "^put", "warn", r"^\d|é$", "^g", "t$", "ts", "c", "^.?$"]
    );
}

#[test]
fn arms_without_a_dfa_or_a_set_are_still_tried() {
    check_order!(LINES, ["^[ab]*a[ab]{30}c", "^g", "a[ab]{29}c", "^.é", "1", "n", "f", "é", "o"]);
    check_order!(LINES, ["^get", "^go", "fail", "warn", "end", "é", "ts", "b"], size_limit = 0);
    // Each has a DFA within the limit, and their set has none.
    check_order!(
        LINES,
        ["g.*a", "w.*2", "1.*l", "p.*n", "a.*c", "e.*d"],
        size_limit = 200,
        dfa_only
    );
}

#[test]
fn arms_leave_the_function_and_loop_around_them() {
    fn sum(lines: &[&str]) -> Option<u8> {
        let mut sum = 0;
        for line in lines {
            sum += regex_match!(line, {
                "^#" => continue,
                "^end" => break,
                "^zero" => return Some(0),
                r"^(?<n>\d+)" if n.parse::<u8>().ok()? > 1 => n.parse().ok()?,
                _ => 1,
            });
        }
        Some(sum)
    }
    assert_eq!(sum(&["5", "# 9", "0", "end", "7"]), Some(6));
    assert_eq!(sum(&["5", "zero"]), Some(0));
    assert_eq!(sum(&["999"]), None);
}

#[test]
fn bodies_are_split_as_in_a_match() {
    type Binary = fn(u8, u8) -> u8;
    let second: Binary = |_, b| b;
    let run = |line: &str| -> Binary {
        regex_match!(line, {
            "^a" => |a, _| a,
            "^b" => BTreeMap::<u8, Binary>::from([(0, second)])[&0],
            "^c" => { |a, b| a + b }
            "^d" => if line.len() > 2 { u8::min } else if line.len() > 1 { u8::max } else { |_, _| 0 }
            "^e" => match line.len() { 1 => u8::wrapping_mul, _ => u8::wrapping_sub }
            "^f" if [1, 2].contains(&line.len()) => |a, b| if a < b { 1 } else { 2 },
            _ => |_, _| 9
        })
    };
    let results = ["a", "b", "c", "dd", "e", "f", "fff"].map(|line| run(line)(3, 4));
    assert_eq!(results, [3, 4, 7, 4, 12, 1, 9]);
}

#[test]
fn the_haystack_is_evaluated_once_and_outlives_the_arms() {
    #[baked_regex::pattern]
    const LETTER: &str = "(?<letter>[a-z])";
    let mut lines = ["1A", "B"].into_iter();
    assert_eq!(
        regex_match!(&lines.next().unwrap().to_lowercase(), { "x" => "", LETTER => letter, _ => "" }),
        "a"
    );
    assert_eq!(lines.next(), Some("B"));
}

#[test]
fn calls_nest_and_hide_no_other_name() {
    let (haystack, key) = ("outer", "outer");
    let found = regex_match!("a=b1", {
        "(?<key>.)=(?<Rest>.*)" => regex_match!(Rest, { r"(?<n>\d)" => [key, n, haystack], _ => [""; 3] }),
        _ => [key; 3],
    });
    assert_eq!(found, ["a", "1", "outer"]);
    assert_eq!(regex_match!("", { "(?<key>.)" => "", _ => key }), "outer");
    assert_eq!(regex_match!("", { _ => 1 }), 1);
}

#[test]
fn other_macros_can_forward_arms() {
    macro_rules! commands {
        ($line:expr, $($pattern:expr => $body:expr),*) => {
            regex_match!($line, { $(concat!("^(?<verb>", $pattern, ")") => (verb, $body),)* _ => ("", "") })
        };
    }
    assert_eq!(commands!("go up", "stop" => "", "go (?<way>.+)" => way), ("go up", "up"));
}

#[test]
#[deny(warnings)]
fn cfg_removes_an_arm() {
    let reply = |line| {
        regex_match!(line, {
            #[cfg(not(test))]
            r"^a(?<n>\d)" as (n: NoSuchType) if no_such_guard(n) => no_such_body(),
            #[cfg(test)]
            r"^a(?<n>\d)" as (n: u8) => { n }
            #[cfg(test)]
            #[cfg(not(test))]
            "^a" => 20,
            #[allow(unused_parens)]
            "^a" => { let value = (15); 2 * value }
            #[cfg(not(test))]
            _ => 40,
            _ => 50,
        })
    };
    assert_eq!(["a1", "a", "b"].map(reply), [1, 30, 50]);
}
