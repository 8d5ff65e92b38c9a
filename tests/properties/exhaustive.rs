//! Every small pattern on every small input.

use baked_regex_compiler::tree::Haystack;

use crate::support::check::Case;
use crate::support::random::Random;

/// Every pattern of up to `most` leaves and operators. In a wrapper, `X` stands for the operand.
fn patterns(leaves: &str, wrappers: &str, most: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), leaves.split(' ').map(String::from).collect()];
    for size in 2..=most {
        let mut patterns = Vec::new();
        for wrapper in wrappers.split(' ') {
            patterns.extend(by_size[size - 1].iter().map(|body| wrapper.replace('X', body)));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

/// Every string of up to `most` of `symbols`.
fn inputs(symbols: &[&[u8]], most: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    for _ in 0..most {
        let longer =
            all.iter().flat_map(|input| symbols.iter().map(|last| [input, *last].concat()));
        all = [Vec::new()].into_iter().chain(longer).collect();
    }
    all
}

fn check(patterns: &[String], kind: Haystack, inputs: &[Vec<u8>]) {
    let mut random = Random::Seeded(0);
    patterns.iter().for_each(|pattern| Case::new(pattern, kind).check(&mut random, inputs));
}

#[test]
fn repeats_and_groups() {
    let patterns = patterns("a b (?:)", "(?:X)* (?:X)+? (?:X)? (X)", 4);
    check(&patterns, Haystack::Text, &inputs(&[b"a", b"b"], 3));
}

#[test]
fn line_anchors() {
    let patterns = patterns(r"\r \n ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$)", "(?:X)*", 3);
    check(&patterns, Haystack::Text, &inputs(&[b"a", b"\r", b"\n"], 3));
}

#[test]
fn word_boundaries_beside_parts_of_characters() {
    let leaves = r"é (?-u:.) \b \B \b{start-half} \b{end-half} (?-u:\B)";
    let inputs = inputs(&[b"a", b"\xC3", b"\xA9"], 3);
    check(&patterns(leaves, "(?:X)+", 3), Haystack::Bytes, &inputs);
}

#[test]
fn lookaround() {
    let patterns = patterns("a ab", "(?=X) (?!X) (?<=X) (?<!X) (?:X)*", 4);
    check(&patterns, Haystack::Text, &inputs(&[b"a", b"b"], 3));
}

/// Only a haystack of some length is scanned, and a scan may be blind at its ends.
#[test]
fn the_ends_of_long_haystacks() {
    let patterns = patterns(r". @ \s ^ $ (?m:^) (?m:$) (?mR:$) \b", "(?:X)+", 3);
    let mut haystacks = Vec::new();
    for (filler, count) in [("\n", 100), ("\r\n", 300), ("a", 100), ("é", 300)] {
        let filler = filler.repeat(count);
        for end in ["@", "\n"] {
            haystacks.extend([format!("{filler}{end}"), format!("{end}{filler}")].map(Vec::from));
        }
    }
    check(&patterns, Haystack::Text, &haystacks);
}
