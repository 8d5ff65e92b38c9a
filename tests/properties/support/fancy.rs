//! Compares the reading of a pattern with that of fancy-regex.

use baked_regex_compiler::Options;
use baked_regex_compiler::syntax::{parse, parse_with};
use baked_regex_compiler::tree::{Haystack, Kind, Node, Repeat};

use super::backtracker::Backtracker;
use super::baked::without_absent_tail;
use super::check::OnPanic;
use super::haystacks::Haystacks;
use super::random::Random;
use super::reference::Reference;
use super::shape::{can_be_empty, contains};

/// Pieces of syntax, most of which the two dialects could read differently. `_` is a space.
const PIECES: &str = r"a a b b 1 2 é , _ _ _ # ] } - < > . $ ^ |
    + + + * ? ? {2} {1,2} {,2} {,} {2,} {_2} {1,_2} {1_2} { {x} <1,2>
    (?x) (?x) (?i) (?U) (?m) (?R) (?s) (?ii) (?i-) (?x_i) (?-x) (?#c) (?#\))
    (a) (a|ab) (?:ab) (?>a|ab) (?<n>b) (?'m'a) (?P<p-q>a) (_?:a) (?=a) (?!b) (?<=a) (?<=(a|é))
    [ab] [a_b] [^_a] [_^a] [a#b] [_]a] [a_-_c] [_-a] [a-_] [\h] [^\H] [\b] [\<\A\R] [\e] [\é] [(?#)]
    [\p{graph}\p{print}] [\P{alnum}a\P{blank}] [^\p{word}] [\x_61]
    \h \H \Z \O \N \R \K \e \é \É \_ \# \n \< \> \b \b_{end} \x_61 \x{_61}
    \1 \k<n> \k'm' \k<1> \k<-1> (?P=n) (?P=1)
    \p{alnum} \P{Blank} \p{^L} \P{^Lu} \p{graph} \P{print} \p{cntrl} \p{Word} \p{cs} \P{cs}";

/// A few pieces of syntax in a row, which need not be valid.
pub fn medley(random: &mut Random, size: usize) -> String {
    let piece = |random: &mut Random| match random.below(40) {
        38 => "\n".into(),
        39 => random.pick(&["\u{A0}", "\x0C", "\t"]).into(),
        _ => random.word(PIECES).replace('_', " "),
    };
    let flags = random.pick(&["", "", "(?x)"]).to_string();
    (0..=size).fold(flags, |pattern, _| pattern + &piece(random))
}

/// Panics unless `pattern` means under `fancy` what it means in fancy-regex, and has that meaning or
/// a warning without the option. Returns whether both could be compared.
pub fn check(random: &mut Random, pattern: &str) -> bool {
    let _note = OnPanic(|| format!("pattern {pattern:?}"));
    let Ok(theirs) = fancy_regex::Regex::new(pattern) else { return false };
    let tree = match parse_with(pattern, &Options { fancy: true, ..Options::default() }) {
        Ok(tree) => tree,
        Err(error) => {
            let text = error.render(pattern);
            assert!(text.starts_with("two groups are named"), "{text}");
            return false;
        }
    };
    assert_eq!(tree.warning, None);

    // With a comment group it is beyond `regex`, so that any difference is worth a warning.
    let beyond = format!("(?#){pattern}");
    if let Ok(plain) = parse(&beyond, Haystack::Text) {
        let fancy = parse_with(&beyond, &Options { fancy: true, ..Options::default() }).unwrap();
        match plain.warning {
            Some(warning) => assert!(warning.render(&beyond).contains('^')),
            None => assert_eq!(meaning(&plain.root), meaning(&fancy.root), "no warning"),
        }
    }

    // There, fancy-regex follows Perl or `regex`, as it finds convenient.
    let loops_empty = |kind: &Kind| match kind {
        Kind::Repeat(Repeat { max: None, body, .. }) => can_be_empty(body),
        _ => false,
    };
    if contains(&tree.root, loops_empty) {
        return false;
    }
    let ours = Backtracker::new(&tree, Haystack::Text);
    let mut maker = Haystacks::new(random, &tree.root, Haystack::Text);
    let samples = (0..12).map(|_| String::from_utf8(maker.short()).unwrap());
    for haystack in samples.chain([pattern.into(), "aAbB1fg éÉ\t#\x08\r\n\n".into()]) {
        let Ok(expected) = theirs.captures(&haystack) else { continue };
        let expected = expected.map(|groups| {
            groups.iter().map(|group| group.map(|found| (found.start(), found.end()))).collect()
        });
        let found = ours.search(haystack.as_bytes(), 0);
        assert_eq!(
            found.map(without_absent_tail),
            expected.map(without_absent_tail),
            "{haystack:?}"
        );
    }
    true
}

/// A tree without its spans.
fn meaning(node: &Node) -> String {
    let label = match &node.kind {
        Kind::Concat(_) => "sequence".into(),
        Kind::Alternate(_) => "choice".into(),
        Kind::Atomic(_) => "atomic".into(),
        Kind::Capture(index, _) => format!("group {index}"),
        Kind::Look(look, _) => format!("{look:?}"),
        Kind::Repeat(Repeat { min, max, greedy, .. }) => format!("{min} {max:?} {greedy}"),
        leaf => format!("{leaf:?}"),
    };
    format!("{label}({})", node.children().iter().map(meaning).collect::<String>())
}
