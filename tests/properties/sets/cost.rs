//! What a set's searches cost, in the engines' steps.

use baked_regex::RegexSet;
use baked_regex_compiler::{Arena, Options, Target, compile_set};
use baked_regex_runtime::engine::steps;

use crate::support::baked::with_text_set;

/// The steps that `search` takes on each of `texts`.
fn steps_of<const N: usize>(
    patterns: &[String],
    target: Target,
    texts: [String; N],
    search: impl Fn(&RegexSet, &str),
) -> [u64; N] {
    let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
    let (arena, options) = (Arena::new(), Options { target, ..Options::default() });
    let mut counts = [0; N];
    with_text_set(compile_set(&arena, &patterns, &options).unwrap().program, |set| {
        counts = texts.map(|text| steps::measure(u64::MAX, || search(set, &text)).unwrap());
    });
    counts
}

/// `search` is on repeats of `piece` and then `end`, and is told how many there are.
#[track_caller]
fn assert_linear(
    patterns: &[String],
    piece: &str,
    end: &str,
    search: impl Fn(&RegexSet, &str, usize),
) {
    for target in Target::ALL {
        let texts = [100, 1_000].map(|count| piece.repeat(count) + end);
        let [short, long] = steps_of(patterns, target, texts, |set, text| {
            search(set, text, (text.len() - end.len()) / piece.len())
        });
        assert!(long <= 15 * short, "{short} and {long} steps for {target:?}");
    }
}

/// Distinct words of seven letters.
fn name(index: usize) -> String {
    let scrambled = (index as u64 + 1) * 2_654_435_761;
    (0..7).map(|place| (b'a' + (scrambled / 26u64.pow(place) % 26) as u8) as char).collect()
}

/// A word, and members that can share no alternation: each is a Greek letter or `_`, doubled.
fn word_and_doubles(count: usize) -> Vec<String> {
    let doubles = ('α'..).take(count).map(|letter| format!(r"([{letter}_])\1"));
    ["[a-z]+".into()].into_iter().chain(doubles).collect()
}

#[test]
fn a_lookbehind_of_any_length_is_read_once() {
    let patterns = [r"(?s)(?<=BEGIN.*)secret".into(), "password".into()];
    assert_linear(&patterns, "secret ", "password", |set, text, count| {
        let (index, found) = set.find_iter(text).next().unwrap();
        assert_eq!((index, found.start()), (1, 7 * count));
        assert!(set.matches(text).iter().eq([1]));
    });
}

#[test]
fn iteration_searches_a_part_with_no_match_once() {
    assert_linear(&word_and_doubles(40), "ab ", "", |set, text, count| {
        assert_eq!(set.find_iter(text).count(), count);
    });
}

#[test]
fn iteration_remembers_the_distant_matches_of_many_parts() {
    assert_linear(
        &word_and_doubles(40),
        "ab ",
        "ααββγγδδεεζζηηθθιικκλλμμ",
        |set, text, count| {
            assert!(set.find_iter(text).skip(count).map(|(index, _)| index).eq(1..=12));
        },
    );
}

#[test]
fn iteration_is_right_with_more_matches_ahead_than_it_remembers() {
    let text: String = ('α'..).take(40).map(|letter| format!("{letter}{letter}ab")).collect();
    for target in Target::ALL {
        steps_of(&word_and_doubles(40), target, [text.repeat(2)], |set, text| {
            let expected = (1..=40).chain(1..=40).flat_map(|index| [index, 0]);
            assert!(set.find_iter(text).map(|(index, _)| index).eq(expected));
        });
    }
}

#[test]
fn iteration_gives_up_once_on_each_member_whose_literal_misleads() {
    let rules = (0..30).map(|index| format!("{}.*!", name(index)));
    let patterns: Vec<String> = rules.chain((30..60).map(name)).collect();
    let line = (0..60).map(|index| name(index % 30)).collect::<String>() + "\n" + &name(45) + "\n";
    let texts = [20, 200].map(|count| line.repeat(count));
    let [short, long] = steps_of(&patterns, Target::Large, texts, |set, text| {
        assert_eq!(set.find_iter(text).count(), text.len() / line.len());
    });
    assert!(long <= 15 * short, "{short} and {long} steps");
}

#[test]
fn a_shared_literal_costs_no_step_for_each_member() {
    let rules: [fn(usize) -> String; 4] = [
        |index| format!(r"{}[0-9]*\.com$", name(index)),
        |index| format!(r"(?i)\b{}\b.*failed", name(index)),
        |index| format!(r"status=\s*{}\b", 100 + index),
        |index| format!(r"id=[a-{}]{{{}}}\d", (b'b' + index as u8 % 20) as char, 1 + index / 20),
    ];
    for rule in rules {
        let [few, many] = [20, 200].map(|count| {
            let patterns: Vec<String> = (0..count).map(rule).collect();
            let text = "status= 99 id=z1 failed at www.example.com ".repeat(20);
            steps_of(&patterns, Target::Large, [text], |set, text| {
                assert!(!set.matches(text).matched_any())
            })[0]
        });
        assert!(many <= 3 * few, "{few} and {many} steps for {}", rule(0));
    }
}
