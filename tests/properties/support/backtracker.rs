//! The reference for all syntax beyond `regex`: it tries each way to match, in order.
//!
//! As in the PikeVM, and unlike in Perl, a path ends when it comes to a choice at a position for the
//! second time. That settles loops which can match the empty string, and keeps the search short.

use std::cell::Cell;
use std::collections::BTreeSet;

use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::tree::{
    Assertion, Boundary, Fold, Haystack, Kind, Look, Node, Repeat, Tree,
};
use baked_regex_compiler::unicode;
use regex_automata::util::look::{self, LookMatcher};
use unicode_segmentation::UnicodeSegmentation;

use super::reference::{Groups, Reference, Span};
use super::shape::can_be_empty;

/// One step of a path. The last number is the step that follows.
enum Step {
    Accept,
    Leaf(Kind, usize),
    Either(usize, usize),
    Open(usize, usize),
    Close(usize, usize),
    /// With the most bytes that its body can read.
    Look(Look, usize, usize, usize),
    Atomic(usize, usize),
}

const ACCEPT: usize = 0;

pub struct Backtracker {
    steps: Vec<Step>,
    start: usize,
    groups: usize,
    referenced: Vec<usize>,
    kind: Haystack,
    steps_taken: Cell<u64>,
}

/// The choices that paths have come to: the step, the position, and the referenced groups.
type Seen = BTreeSet<(usize, usize, Vec<(Option<Span>, Option<usize>)>)>;

#[derive(Clone)]
struct Path {
    step: usize,
    at: usize,
    groups: Groups,
    /// Where each group that is open began.
    opened: Vec<Option<usize>>,
}

impl Path {
    /// The groups of the match that this path has read from `origin` on.
    fn groups_from(mut self, origin: usize) -> Groups {
        self.groups[0] = Some((self.opened[0].unwrap_or(origin), self.at));
        self.groups
    }
}

impl Backtracker {
    pub fn new(tree: &Tree, kind: Haystack) -> Self {
        let (steps, groups) = (vec![Step::Accept], tree.groups.len());
        let (referenced, steps_taken) = Default::default();
        let mut this = Self { steps, start: ACCEPT, groups, referenced, kind, steps_taken };
        this.start = this.node(&tree.root, ACCEPT);
        this
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn node(&mut self, node: &Node, next: usize) -> usize {
        let step = match &node.kind {
            Kind::Empty => return next,
            Kind::Concat(nodes) => return nodes.iter().rfold(next, |next, n| self.node(n, next)),
            Kind::Alternate(nodes) => {
                let starts: Vec<_> = nodes.iter().rev().map(|node| self.node(node, next)).collect();
                let prefer = |rest, first| self.add(Step::Either(first, rest));
                return starts.into_iter().reduce(prefer).unwrap();
            }
            Kind::Repeat(repeat) => return self.repeat(repeat, next),
            Kind::Capture(group, body) => {
                let close = self.add(Step::Close(*group, next));
                Step::Open(*group, self.node(body, close))
            }
            Kind::Look(look, body) => {
                Step::Look(*look, most_bytes(body), self.node(body, ACCEPT), next)
            }
            Kind::Atomic(body) => Step::Atomic(self.node(body, ACCEPT), next),
            Kind::ResetStart => Step::Open(0, next),
            Kind::Backreference(group, _) => {
                self.referenced.push(*group);
                Step::Leaf(node.kind.clone(), next)
            }
            leaf => Step::Leaf(leaf.clone(), next),
        };
        self.add(step)
    }

    /// `x{2,4}` is `xx(?:xx?)?`, and `x{2,}` is `xx+`. If `x` can be empty, `x*` is `(?:x+)?`.
    fn repeat(&mut self, repeat: &Repeat, exit: usize) -> usize {
        let Repeat { mut min, mut max, greedy, ref body } = *repeat;
        if !can_read(body) {
            (min, max) = (min.min(1), Some(max.unwrap_or(1).min(1)));
        }
        let either =
            |more| if greedy { Step::Either(more, exit) } else { Step::Either(exit, more) };
        let mut start = exit;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.node(body, start);
                start = self.add(either(more));
            }
        } else {
            let fork = self.add(Step::Accept);
            start = self.node(body, fork);
            self.steps[fork] = either(start);
            match min {
                0 if can_be_empty(body) => start = self.add(either(start)),
                0 => start = fork,
                _ => min -= 1,
            }
        }
        (0..min).fold(start, |next, _| self.node(body, next))
    }

    /// The first path from `path` on that is accepted at a position which `ends` allows.
    fn run(&self, haystack: &[u8], path: Path, ends: &dyn Fn(usize) -> bool) -> Option<Path> {
        self.run_after(&mut Seen::new(), haystack, path, ends)
    }

    /// The same, after runs that have failed from all that they have `seen`.
    fn run_after(
        &self,
        seen: &mut Seen,
        haystack: &[u8],
        path: Path,
        ends: &dyn Fn(usize) -> bool,
    ) -> Option<Path> {
        let mut pending = vec![path];
        while let Some(mut path) = pending.pop() {
            self.steps_taken.set(self.steps_taken.get() + 1);
            path.step = match self.steps[path.step] {
                Step::Accept if ends(path.at) => return Some(path),
                Step::Accept => continue,
                Step::Leaf(ref leaf, next) => {
                    let Some(len) = read(leaf, haystack, &path) else { continue };
                    path.at += len;
                    next
                }
                Step::Either(first, second) => {
                    let memory = self.referenced.iter().map(|&g| (path.groups[g], path.opened[g]));
                    if !seen.insert((path.step, path.at, memory.collect::<Vec<_>>())) {
                        continue;
                    }
                    pending.push(Path { step: second, ..path.clone() });
                    first
                }
                Step::Open(group, next) => {
                    path.opened[group] = Some(path.at);
                    next
                }
                Step::Close(group, next) => {
                    path.groups[group] = path.opened[group].take().map(|start| (start, path.at));
                    next
                }
                Step::Atomic(step, next) => {
                    let Some(first) = self.run(haystack, Path { step, ..path }, &|_| true) else {
                        continue;
                    };
                    path = first;
                    next
                }
                Step::Look(look, most_bytes, step, next) => {
                    let from = |at| Path { step, at, ..path.clone() };
                    let found = match look.behind {
                        true => self
                            .positions(haystack, path.at.saturating_sub(most_bytes))
                            .take_while(|&at| at <= path.at)
                            .find_map(|at| self.run(haystack, from(at), &|end| end == path.at)),
                        false => self.run(haystack, from(path.at), &|_| true),
                    };
                    if found.is_some() == look.negated {
                        continue;
                    }
                    path.groups = found.map_or(path.groups, |found| found.groups);
                    next
                }
            };
            pending.push(path);
        }
        None
    }

    fn start(&self, at: usize) -> Path {
        let (groups, opened) = (vec![None; self.groups], vec![None; self.groups]);
        Path { step: self.start, at, groups, opened }
    }

    fn positions(&self, haystack: &[u8], from: usize) -> impl Iterator<Item = usize> {
        (from..=haystack.len()).filter(|&at| super::check::is_position(self.kind, haystack, at))
    }
}

impl Reference for Backtracker {
    fn match_at(&self, haystack: &[u8], at: usize) -> Option<Groups> {
        Some(self.run(haystack, self.start(at), &|_| true)?.groups_from(at))
    }

    fn search(&self, haystack: &[u8], at: usize) -> Option<Groups> {
        Some(self.search_with_origin(haystack, at)?.1)
    }

    fn search_with_origin(&self, haystack: &[u8], at: usize) -> Option<(usize, Groups)> {
        let seen = &mut Seen::new();
        self.positions(haystack, at).find_map(|at| {
            Some((at, self.run_after(seen, haystack, self.start(at), &|_| true)?.groups_from(at)))
        })
    }

    fn steps(&self) -> Option<u64> {
        Some(self.steps_taken.get())
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let (earliest, seen) = (Cell::new(usize::MAX), &mut Seen::new());
        let note = |end: usize| {
            earliest.set(end.min(earliest.get()));
            false
        };
        for start in self.positions(haystack, at).take_while(|&start| start < earliest.get()) {
            self.run_after(seen, haystack, self.start(start), &note);
        }
        Some(earliest.get()).filter(|&end| end != usize::MAX)
    }

    fn covers(&self, haystack: &[u8]) -> bool {
        self.run(haystack, self.start(0), &|end| end == haystack.len()).is_some()
    }
}

/// The bytes that a node without children takes, if it matches.
fn read(leaf: &Kind, haystack: &[u8], path: &Path) -> Option<usize> {
    let rest = &haystack[path.at..];
    match leaf {
        Kind::Chars(set) => {
            first_char(rest).filter(|&c| set.contains(c.into())).map(char::len_utf8)
        }
        Kind::Bytes(set) => rest.first().filter(|&&byte| set.contains(byte.into())).map(|_| 1),
        Kind::Assert(assertion) => {
            LookMatcher::new().matches(to_look(*assertion), haystack, path.at).then_some(0)
        }
        Kind::Grapheme => rest.utf8_chunks().next()?.valid().graphemes(true).next().map(str::len),
        Kind::Backreference(group, fold) => {
            let (start, end) = path.groups[*group]?;
            repeated(&haystack[start..end], rest, *fold)
        }
        _ => unreachable!("{leaf:?} has children"),
    }
}

fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// The length of `value` at the start of `rest`.
fn repeated(value: &[u8], rest: &[u8], fold: Fold) -> Option<usize> {
    let mut len = 0;
    for chunk in value.utf8_chunks() {
        for letter in chunk.valid().chars() {
            let cases = unicode::fold(&CharSet::single(letter.into()), fold);
            len += first_char(&rest[len..]).filter(|&c| cases.contains(c.into()))?.len_utf8();
        }
        len += rest[len..].starts_with(chunk.invalid()).then_some(chunk.invalid().len())?;
    }
    Some(len)
}

/// No match of `node` is longer.
fn most_bytes(node: &Node) -> usize {
    let inner = node.children().iter().map(most_bytes).fold(0, usize::saturating_add);
    match &node.kind {
        Kind::Chars(_) | Kind::Bytes(_) => 4,
        Kind::Grapheme | Kind::Backreference(..) => usize::MAX,
        Kind::Look(..) => 0,
        Kind::Repeat(repeat) => inner.saturating_mul(repeat.max.map_or(!0, |max| max as usize)),
        _ => inner,
    }
}

fn can_read(node: &Node) -> bool {
    match &node.kind {
        Kind::Chars(_) | Kind::Bytes(_) | Kind::Grapheme | Kind::Backreference(..) => true,
        Kind::Look(..) | Kind::Repeat(Repeat { max: Some(0), .. }) => false,
        _ => node.children().iter().any(can_read),
    }
}

fn to_look(assertion: Assertion) -> look::Look {
    use look::Look::*;
    let word = |boundary| match boundary {
        Boundary::Either => (WordAscii, WordUnicode),
        Boundary::Neither => (WordAsciiNegate, WordUnicodeNegate),
        Boundary::Start => (WordStartAscii, WordStartUnicode),
        Boundary::End => (WordEndAscii, WordEndUnicode),
        Boundary::StartHalf => (WordStartHalfAscii, WordStartHalfUnicode),
        Boundary::EndHalf => (WordEndHalfAscii, WordEndHalfUnicode),
    };
    match assertion {
        Assertion::TextStart => Start,
        Assertion::TextEnd => End,
        Assertion::LineStart => StartLF,
        Assertion::LineEnd => EndLF,
        Assertion::CrlfStart => StartCRLF,
        Assertion::CrlfEnd => EndCRLF,
        Assertion::AsciiWord(boundary) => word(boundary).0,
        Assertion::UnicodeWord(boundary) => word(boundary).1,
    }
}
