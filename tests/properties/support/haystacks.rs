//! Random haystacks, made from the pattern so that they hold matches and near misses.

use std::collections::BTreeMap;
use std::ops::Range;

use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::tree::{Haystack, Kind, Node};

use super::random::Random;
use super::realistic::Script;
use super::recipe::{Piece, Recipe};

/// The most bytes in a short haystack.
pub const SHORT: usize = 16;

const CHARACTERS: &str = "aaabbbc \n\r0_kKéÉя☃😀\u{212A}\u{301}";
/// Strays, cut characters, an overlong form, a surrogate, and a value above U+10FFFF.
const INVALID: &[&[u8]] = &[
    b"\xFF",
    b"\xC3",
    b"\xA9",
    b"\xA9\xA9\xA9\xA9",
    b"\xE2\x98",
    b"\xF0\x9F\x98",
    b"\xC0\xA1",
    b"\xE0\x83\xA9",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// Makes haystacks for one pattern.
pub struct Haystacks<'h, 's> {
    random: &'h mut Random<'s>,
    root: &'h Node,
    kind: Haystack,
    /// What each group was last given.
    texts: BTreeMap<usize, Vec<u8>>,
    characters: &'static str,
    /// The parts of the last sample that were one round of an unbounded loop.
    rounds: Vec<Range<usize>>,
}

impl<'h, 's> Haystacks<'h, 's> {
    pub fn new(random: &'h mut Random<'s>, root: &'h Node, kind: Haystack) -> Self {
        Self {
            random,
            root,
            kind,
            texts: BTreeMap::new(),
            characters: CHARACTERS,
            rounds: Vec::new(),
        }
    }

    /// Prefers the characters of `script`, if there is one.
    pub fn written_in(self, script: Option<Script>) -> Self {
        Self { characters: script.map_or(self.characters, |script| script.characters), ..self }
    }

    /// A few pieces: short enough to search from every position.
    pub fn short(&mut self) -> Vec<u8> {
        let mut bytes: Vec<u8> = (0..self.random.below(5)).flat_map(|_| self.piece(3)).collect();
        bytes.truncate(self.random.pick(&[6, 10, SHORT]));
        self.finished(bytes)
    }

    /// Long enough for vector loops. One piece may repeat for hundreds of bytes: a near miss then
    /// defeats the shortcut, and a single character keeps a state in its loop.
    pub fn long(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for _ in 0..1 + self.random.below(8) {
            let longest = self.random.pick(&[3, 3, 50]);
            let piece = self.piece(longest);
            let len = self.random.pick(&[0, 0, 0, 20, 70, 70, 700]);
            bytes.extend(piece.repeat(1 + self.random.below(1 + len / piece.len().max(1))));
        }
        self.finished(bytes)
    }

    /// Long matches, long near misses, and many short ones of either.
    pub fn recipe(&mut self) -> Recipe {
        let mut pieces = Vec::new();
        for _ in 0..self.random.pick(&[1, 1, 2, 3]) {
            match self.random.below(5) {
                0 => pieces.extend(self.long_match().0),
                1 => pieces.extend(self.long_near_miss().0),
                2 => pieces.push(Piece::Repeated(self.pieces(1))),
                3 => pieces.push(Piece::Repeated(self.pieces(6))),
                _ => pieces.extend([Piece::Repeated(self.noise()), Piece::Once(self.pieces(2))]),
            }
        }
        pieces.push(Piece::Once(self.pieces(1)));
        Recipe(pieces)
    }

    /// A match in which one loop goes round and round, or else many matches in a row.
    pub fn long_match(&mut self) -> Recipe {
        let mut bytes = Vec::new();
        self.rounds.clear();
        self.sample(self.root, 3, &mut bytes);
        self.rounds.retain(|round| !round.is_empty());
        let chosen = self.random.below(self.rounds.len().max(1));
        let round = self.rounds.get(chosen).cloned().unwrap_or(0..bytes.len());
        Recipe(vec![
            Piece::Once(bytes[..round.start].into()),
            Piece::Repeated(bytes[round.clone()].into()),
            Piece::Once(bytes[round.end..].into()),
        ])
    }

    /// The same, spoilt only after the loop.
    fn long_near_miss(&mut self) -> Recipe {
        let mut recipe = self.long_match();
        if let Some(Piece::Once(rest)) = recipe.0.last_mut() {
            rest.truncate(self.random.below(rest.len().max(1)));
            *rest = self.finished(std::mem::take(rest));
        }
        recipe
    }

    fn pieces(&mut self, most: usize) -> Vec<u8> {
        let bytes = (0..=self.random.below(most)).flat_map(|_| self.piece(3)).collect();
        self.finished(bytes)
    }

    fn finished(&self, bytes: Vec<u8>) -> Vec<u8> {
        match self.kind {
            Haystack::Text => bytes.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect(),
            Haystack::Bytes => bytes,
        }
    }

    fn piece(&mut self, longest: usize) -> Vec<u8> {
        if self.random.one_in(3) {
            return self.noise();
        }
        let mut bytes = Vec::new();
        self.sample(self.root, longest, &mut bytes);
        let at = self.random.below(bytes.len().max(1));
        match self.random.below(8) {
            4 => bytes.truncate(at),
            5 => drop(bytes.drain(..bytes.len().min(at + 1))),
            6 => drop(bytes.splice(at..bytes.len().min(at + 1), self.noise())),
            7 => drop(bytes.pop()),
            _ => {}
        }
        bytes
    }

    fn noise(&mut self) -> Vec<u8> {
        if self.kind == Haystack::Bytes && self.random.one_in(3) {
            return self.random.pick(INVALID).to_vec();
        }
        self.random.pick(&self.characters.chars().collect::<Vec<_>>()).to_string().into_bytes()
    }

    /// Appends a match of `node`, but for its assertions. A loop runs up to `longest` extra times.
    fn sample(&mut self, node: &Node, longest: usize, bytes: &mut Vec<u8>) {
        match &node.kind {
            _ if bytes.len() > 2000 => {}
            Kind::Chars(set) => {
                let character = self.member(set).and_then(char::from_u32);
                bytes.extend(String::from_iter(character).bytes());
            }
            Kind::Bytes(set) => bytes.extend(self.member(set).map(|byte| byte as u8)),
            Kind::Alternate(nodes) => {
                let node = &nodes[self.random.below(nodes.len())];
                self.sample(node, longest, bytes);
            }
            Kind::Repeat(repeat) => {
                // One more than the most, to test the bound.
                let extra = repeat.max.map_or(longest, |max| (max - repeat.min) as usize + 1);
                let extra = if self.random.one_in(2) { self.random.below(extra + 1) } else { 0 };
                for _ in 0..repeat.min as usize + extra {
                    let start = bytes.len();
                    self.sample(&repeat.body, 3, bytes);
                    self.rounds.extend(repeat.max.is_none().then_some(start..bytes.len()));
                }
            }
            Kind::Look(..) if self.random.one_in(2) => {}
            Kind::Capture(group, body) => {
                let start = bytes.len();
                self.sample(body, longest, bytes);
                self.texts.insert(*group, bytes[start..].to_vec());
            }
            Kind::Backreference(group, _) if !self.random.one_in(4) => {
                let text = self.texts.get(group).cloned().unwrap_or_default();
                match str::from_utf8(&text) {
                    Ok(text) if self.random.one_in(4) => bytes.extend(text.to_uppercase().bytes()),
                    _ => bytes.extend(text),
                }
            }
            Kind::Backreference(..) | Kind::Grapheme => bytes.extend(self.noise()),
            _ => node.children().iter().for_each(|child| self.sample(child, longest, bytes)),
        }
    }

    /// Mostly a member that other sets have too, and otherwise one at the end of a range.
    fn member(&mut self, set: &CharSet) -> Option<u32> {
        let common = self.characters.chars().chain("z@,\"".chars()).map(u32::from);
        let common: Vec<u32> = common.filter(|&point| set.contains(point)).collect();
        if !common.is_empty() && !self.random.one_in(4) {
            return Some(self.random.pick(&common));
        }
        let index = self.random.below(set.bounds().len().max(1));
        Some(set.bounds().get(index)? - index as u32 % 2)
    }
}
