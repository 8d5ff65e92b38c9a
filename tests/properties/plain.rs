//! Random patterns in the syntax of `regex`, against its PikeVM.

use baked_regex_compiler::tree::Haystack;

use crate::support::check::Case;
use crate::support::patterns::{Features, haystack_kind, pattern};
use crate::support::random::{Random, cases};

fn check(random: &mut Random, case: Case) {
    let haystacks = case.haystacks(random, 6, 1);
    case.check(random, &haystacks);
}

#[test]
fn text_patterns_agree() {
    cases(800, 10, |random, size| {
        let features = Features::plain(random, Haystack::Text);
        let case = Case::random(random, Haystack::Text, features, size);
        check(random, case);
    });
}

#[test]
fn byte_patterns_agree_on_invalid_utf8() {
    cases(800, 10, |random, size| {
        let features = Features::plain(random, Haystack::Bytes);
        let case = Case::random(random, Haystack::Bytes, features, size);
        check(random, case);
    });
}

#[test]
fn groups_in_nested_loops_agree() {
    fn tangle(random: &mut Random, depth: usize) -> String {
        let part = |random: &mut Random| match random.below(depth + 1) {
            0 => random.word("a a b [ab] (?:) a? a* b*? $").to_string(),
            _ => tangle(random, depth - 1),
        };
        let parts: Vec<String> = (0..1 + random.below(2)).map(|_| part(random)).collect();
        let (open, glue) = (random.word("( ( (?:"), random.pick(&["", "|"]));
        format!("{open}{}){}", parts.join(glue), random.word("* + ? *? +? ?? {1} {2} {0,2} {2,}"))
    }
    cases(600, 4, |random, depth| {
        let pattern = tangle(random, depth) + random.pick(&["", "b", "$"]);
        check(random, Case::new(&pattern, Haystack::Text));
    });
}

#[test]
fn branches_that_start_alike_agree() {
    cases(300, 3, |random, size| {
        let start = pattern(random, Features::default(), size).replace("(?<n", "(?:n");
        let branches = [(); 3].map(|()| start.clone() + random.word("a b ab a? b* c $ (a)"));
        let pattern = branches[random.below(2)..].join("|");
        check(random, Case::new(&pattern, Haystack::Text));
    });
}

#[test]
fn more_groups_than_one_pass_tracks_agree() {
    cases(16, 250, |random, count| {
        let parts = "(a) (b) (a)? (b?) ([ab]) (c*) (?:(a)|c) (é)?? ()";
        let pattern: String = (0..count).map(|_| random.word(parts)).collect();
        let case = Case::new(&pattern, Haystack::Text);
        let haystacks = case.haystacks(random, 0, 2);
        case.check(random, &haystacks);
    });
}

#[test]
fn hundreds_of_distinct_characters_agree() {
    cases(24, 400, |random, count| {
        let first = random.pick(&[0xC0, 0x700, 0x4E00, 0xFF80, 0x1_F300]);
        let mut letter = || char::from_u32(first + random.below(2 * count) as u32).unwrap();
        let words: Vec<_> = (0..count).map(|_| format!("{}{}", letter(), letter())).collect();
        let (before, after) = (random.word(r"(?:) \b \w? (?i)"), random.word(r"+ \B \pL? {1}"));
        let kind = haystack_kind(random);
        check(random, Case::new(&format!("{before}({}){after}", words.join("|")), kind));
    });
}

#[test]
fn patterns_without_a_small_dfa_agree() {
    cases(60, 160, |random, count| {
        let shapes = r"a[ab]{N}b a.{0,N}b (a.{0,N}?)(b|$) [a-c]{N}c (?:a|bc){2,N}c \ba[^c]{N}\b
            ^.*a.{N}$ (?m)^.{0,N}a$ (?:[ab]{1,N}c)+a (a[abé]{N})|(b.{3,N}c)";
        let pattern = random.word(shapes).replace('N', &(count + 3).to_string());
        let case = Case::new(&pattern, haystack_kind(random));
        let haystacks = case.haystacks(random, 1, 3);
        case.check(random, &haystacks);
    });
}
