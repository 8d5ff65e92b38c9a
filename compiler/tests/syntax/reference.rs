//! Compares the parser with `regex-syntax` on one pattern. The fuzz target shares this module.

use baked_regex_compiler::ErrorKind;
use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Assertion, Boundary, Haystack, Kind, Node, Tree};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

/// Returns whether the pattern is accepted.
pub fn check(pattern: &str, haystack: Haystack) -> bool {
    if has_angle_bounds(pattern) {
        return false;
    }
    let mut reference = regex_syntax::ParserBuilder::new().utf8(haystack == Haystack::Text).build();
    match (parse(pattern, haystack), reference.parse(pattern)) {
        (Ok(tree), _) if uses_extension(&tree.root) => false,
        (Ok(tree), Ok(expected)) => {
            let (ours, theirs) = (canonical(to_hir(&tree.root, &tree)), canonical(expected));
            assert!(ours == theirs, "{pattern:?} on {haystack:?}:\n{ours}\n{theirs}");
            true
        }
        // These leave no node of their own.
        (Ok(_), Err(_)) if [r"\e", r"\N", "(?#"].iter().any(|text| pattern.contains(text)) => false,
        (Ok(_), Err(error)) => panic!("accepted {pattern:?} on {haystack:?}: {error}"),
        (Err(error), reference) => {
            let text = error.render(pattern);
            assert!(pattern.get(error.span.start..error.span.end).is_some(), "{text}");
            let over_limit = error.kind == ErrorKind::RepeatTooLarge;
            assert!(reference.is_err() || over_limit, "refused {pattern:?}: {text}");
            false
        }
    }
}

/// `<n,m>` is the one extension that `regex-syntax` accepts too, with another meaning.
fn has_angle_bounds(pattern: &str) -> bool {
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let mut bounds =
        pattern.split('<').skip(1).filter_map(|rest| rest.split_once('>')?.0.split_once(','));
    bounds.any(|(min, max)| !min.is_empty() && is_number(min) && is_number(max))
}

fn uses_extension(node: &Node) -> bool {
    use Kind::*;
    matches!(node.kind, Look(..) | Backreference(..) | Grapheme | Atomic(_) | ResetStart)
        || node.children().iter().any(uses_extension)
}

fn to_hir(node: &Node, tree: &Tree) -> Hir {
    let children = || node.children().iter().map(|child| to_hir(child, tree)).collect::<Vec<_>>();
    match &node.kind {
        Kind::Empty => Hir::empty(),
        Kind::Chars(set) => {
            assert!(!set.meets(0xD800, 0xDFFF), "a set holds surrogates");
            char_class(set)
        }
        Kind::Bytes(set) => {
            assert!(!set.is_ascii() && set.last() <= Some(0xFF));
            let ranges = set.ranges().map(|(a, b)| hir::ClassBytesRange::new(a as u8, b as u8));
            Hir::class(Class::Bytes(hir::ClassBytes::new(ranges)))
        }
        Kind::Assert(assertion) => Hir::look(to_look(*assertion)),
        Kind::Concat(nodes) => {
            assert!(nodes.len() >= 2);
            assert!(!nodes.iter().any(|node| matches!(node.kind, Kind::Empty | Kind::Concat(_))));
            Hir::concat(children())
        }
        Kind::Alternate(nodes) => {
            assert!(nodes.len() >= 2);
            Hir::alternation(children())
        }
        Kind::Repeat(repeat) => Hir::repetition(hir::Repetition {
            min: repeat.min,
            max: repeat.max,
            greedy: repeat.greedy,
            sub: Box::new(to_hir(&repeat.body, tree)),
        }),
        Kind::Capture(index, body) => Hir::capture(hir::Capture {
            index: *index as u32,
            name: tree.groups[*index].name.as_deref().map(Box::from),
            sub: Box::new(to_hir(body, tree)),
        }),
        other => panic!("{other:?} is an extension"),
    }
}

fn to_look(assertion: Assertion) -> Look {
    let word = |boundary| match boundary {
        Boundary::Either => (Look::WordAscii, Look::WordUnicode),
        Boundary::Neither => (Look::WordAsciiNegate, Look::WordUnicodeNegate),
        Boundary::Start => (Look::WordStartAscii, Look::WordStartUnicode),
        Boundary::End => (Look::WordEndAscii, Look::WordEndUnicode),
        Boundary::StartHalf => (Look::WordStartHalfAscii, Look::WordStartHalfUnicode),
        Boundary::EndHalf => (Look::WordEndHalfAscii, Look::WordEndHalfUnicode),
    };
    match assertion {
        Assertion::TextStart => Look::Start,
        Assertion::TextEnd => Look::End,
        Assertion::LineStart => Look::StartLF,
        Assertion::LineEnd => Look::EndLF,
        Assertion::CrlfStart => Look::StartCRLF,
        Assertion::CrlfEnd => Look::EndCRLF,
        Assertion::AsciiWord(boundary) => word(boundary).0,
        Assertion::UnicodeWord(boundary) => word(boundary).1,
    }
}

pub fn unicode_class(set: &CharSet) -> hir::ClassUnicode {
    let character = |point| char::from_u32(point).unwrap();
    let ranges = set.ranges().map(|(a, b)| hir::ClassUnicodeRange::new(character(a), character(b)));
    hir::ClassUnicode::new(ranges)
}

fn char_class(set: &CharSet) -> Hir {
    Hir::class(Class::Unicode(unicode_class(set)))
}

pub fn members(class: &hir::ClassUnicode) -> CharSet {
    let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
    CharSet::from_ranges(ranges.collect()).intersection(&CharSet::scalars())
}

/// Gives equal classes one form: ASCII ones are of characters, and none spans the surrogates.
fn canonical(hir: Hir) -> Hir {
    let all = |subs: Vec<Hir>| subs.into_iter().map(canonical).collect();
    match hir.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Literal(literal) => Hir::literal(literal.0),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Class(Class::Unicode(class)) => char_class(&members(&class)),
        HirKind::Class(Class::Bytes(class)) => {
            Hir::class(class.to_unicode_class().map_or(Class::Bytes(class), Class::Unicode))
        }
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        HirKind::Repetition(repeat) => {
            Hir::repetition(hir::Repetition { sub: Box::new(canonical(*repeat.sub)), ..repeat })
        }
        HirKind::Capture(group) => {
            Hir::capture(hir::Capture { sub: Box::new(canonical(*group.sub)), ..group })
        }
    }
}
