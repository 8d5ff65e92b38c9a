//! What a reference must answer, and the PikeVM as one.

use std::cell::RefCell;

use baked_regex_compiler::tree::Haystack;
use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Dot, Hir, Look, Repetition};

pub type Span = (usize, usize);
/// The span of each group of a match. Group 0 is always there.
pub type Groups = Vec<Option<Span>>;

/// The right answers for one pattern. In a text, `at` splits no character.
pub trait Reference {
    /// The preferred match that starts at `at`.
    fn match_at(&self, haystack: &[u8], at: usize) -> Option<Groups>;
    /// The leftmost match from `at` on.
    fn search(&self, haystack: &[u8], at: usize) -> Option<Groups>;
    /// The first position at which any match from `at` on ends.
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize>;
    /// Whether any way of matching covers the haystack.
    fn covers(&self, haystack: &[u8]) -> bool;

    /// The leftmost match from `at` on, after the position from which it was read. That is its
    /// start, unless a `\K` has moved that.
    fn search_with_origin(&self, haystack: &[u8], at: usize) -> Option<(usize, Groups)> {
        let groups = self.search(haystack, at)?;
        Some((groups[0]?.0, groups))
    }

    /// The steps of all its searches so far, if it counts them.
    fn steps(&self) -> Option<u64> {
        None
    }
}

pub struct PikeVm {
    plain: Machine,
    /// After any prefix of whole symbols. The PikeVM's own way to skip empty matches inside a
    /// character would lose the earlier threads of a search for the earliest end.
    prefixed: Machine,
    to_the_end: Machine,
}

impl PikeVm {
    pub fn new(pattern: &str, kind: Haystack) -> Self {
        let utf8 = kind == Haystack::Text;
        let hir = regex_syntax::ParserBuilder::new().utf8(utf8).build().parse(pattern).unwrap();
        let sub = Box::new(Hir::dot(if utf8 { Dot::AnyChar } else { Dot::AnyByte }));
        let prefix = Hir::repetition(Repetition { min: 0, max: None, greedy: false, sub });
        Self {
            plain: Machine::new(&hir, utf8),
            prefixed: Machine::new(&Hir::concat(vec![prefix, hir.clone()]), utf8),
            to_the_end: Machine::new(&Hir::concat(vec![hir, Hir::look(Look::End)]), utf8),
        }
    }
}

impl Reference for PikeVm {
    fn match_at(&self, haystack: &[u8], at: usize) -> Option<Groups> {
        self.plain.run(Input::new(haystack).range(at..).anchored(Anchored::Yes))
    }

    fn search(&self, haystack: &[u8], at: usize) -> Option<Groups> {
        self.plain.run(Input::new(haystack).range(at..))
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let input = Input::new(haystack).range(at..).anchored(Anchored::Yes).earliest(true);
        Some(self.prefixed.run(input)?[0]?.1)
    }

    fn covers(&self, haystack: &[u8]) -> bool {
        self.to_the_end.run(Input::new(haystack).anchored(Anchored::Yes)).is_some()
    }
}

struct Machine(pikevm::PikeVM, RefCell<pikevm::Cache>);

impl Machine {
    fn new(hir: &Hir, utf8: bool) -> Self {
        let config = thompson::Config::new().utf8(utf8);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(hir).unwrap();
        let machine = pikevm::PikeVM::new_from_nfa(nfa).unwrap();
        let cache = RefCell::new(machine.create_cache());
        Self(machine, cache)
    }

    fn run(&self, input: Input) -> Option<Groups> {
        let mut captures = self.0.create_captures();
        self.0.search(&mut self.1.borrow_mut(), &input, &mut captures);
        let spans = captures.iter().map(|span| span.map(|span| (span.start, span.end)));
        captures.is_match().then(|| spans.collect())
    }
}
