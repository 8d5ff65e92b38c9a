//! What the DFAs of its patterns tell about the arms of a `regex_match!`.
//!
//! All of it is optional: an arm with no small DFA is never reported and always tried.

mod cover;
mod dispatch;

use baked_regex_runtime::engine::Unit;

use crate::Options;
use crate::alphabet::symbols::Reading;
use crate::alphabet::{Classes, Sets};
use crate::collections::CharSet;
use crate::dfa::{Budget, Dfa, Request, Semantics, determinize};
use crate::nfa::Nfa;
use crate::tree::{Assertion, Kind, Node, Span, Tree, shape};
pub use dispatch::DispatchTables;

/// For the DFA of one arm. It is never stored, so only the time to build it matters.
const BUDGET: Budget = Budget { bytes: 256 << 10, work: 100_000 };

/// One arm.
#[derive(Clone, Copy)]
pub struct Arm<'t> {
    /// Its pattern.
    pub tree: &'t Tree,
    /// Whether it has a guard, so that a match may still pass on to later arms.
    pub guarded: bool,
}

/// Facts about a list of arms, which count from 0.
#[derive(Debug, Default)]
pub struct Analysis {
    /// The arms that match no haystack which the unguarded arms before them leave.
    pub covered: Vec<usize>,
    /// Tables that tell apart arms which match only at the start of the haystack.
    pub dispatches: Vec<DispatchTables>,
    /// The arms that may match further on, and have a small DFA.
    pub unanchored: Vec<usize>,
}

/// An arm, and the DFA that decides whether it matches.
struct Recognizer {
    arm: usize,
    guarded: bool,
    anchored: bool,
    dfa: Dfa,
}

/// Compares `arms`.
///
/// ```
/// use baked_regex_compiler::{Options, arms, syntax::parse, tree::Haystack};
///
/// let trees = ["^[a-m]", "^[n-z]", "^[k-p]+!"].map(|text| parse(text, Haystack::Text).unwrap());
/// let unguarded = trees.each_ref().map(|tree| arms::Arm { tree, guarded: false });
/// assert_eq!(arms::analyze(&unguarded, &Options::default()).covered, [2]);
/// ```
pub fn analyze(arms: &[Arm], options: &Options) -> Analysis {
    let roots = arms.iter().map(|arm| arm.tree.root.clone()).collect::<Vec<_>>();
    let reading =
        Reading::choose(&Node::new(Kind::Alternate(roots), Span::default()), options.haystack);

    // The automata share their classes, so that they can be run in step.
    let mut sets = Sets::default();
    let nfas: Vec<Option<Nfa>> =
        arms.iter().map(|arm| exact_nfa(arm.tree, &mut sets, reading, options)).collect();
    let characters = (reading.unit == Some(Unit::Char)).then(|| sets.intern(&CharSet::scalars()));
    let Ok(classes) = Classes::new(&sets, reading) else { return Analysis::default() };

    let recognizer = |(arm, (Arm { tree, guarded }, nfa)): (usize, (&Arm, Option<Nfa>))| {
        let (nfa, anchored) = (nfa?, shape::requires(&tree.root, Assertion::TextStart));
        let start = if anchored { nfa.start } else { nfa.anywhere };
        let request = Request { anchored: true, ..Request::new(start, Semantics::Any, BUDGET) };
        let dfa = determinize(&nfa, &classes, request).0.ok()?.dfa;
        Some(Recognizer { arm, guarded: *guarded, anchored, dfa })
    };
    let recognizers = arms.iter().zip(nfas).enumerate().filter_map(recognizer).collect::<Vec<_>>();

    // A class that no text holds, such as the surrogates, must not count as a way past an arm.
    let possible = match characters {
        Some(set) => classes.in_set[set as usize].clone(),
        None => (0..classes.count as u32).collect::<Vec<_>>(),
    };
    let those =
        |anchored| recognizers.iter().filter(|it| it.anchored == anchored).collect::<Vec<_>>();
    let (anchored, unanchored) = (those(true), those(false));
    Analysis {
        covered: cover::covered(&recognizers, &possible),
        dispatches: dispatch::tables(&anchored, &classes),
        unanchored: unanchored.iter().map(|recognizer| recognizer.arm).collect::<Vec<_>>(),
    }
}

/// An NFA that matches just what `tree` does, if there is one.
fn exact_nfa(tree: &Tree, sets: &mut Sets, reading: Reading, options: &Options) -> Option<Nfa> {
    if options.backtrack && shape::refers_back(&tree.root) {
        return None;
    }
    Nfa::new(std::slice::from_ref(tree), sets, reading).ok()
}
