//! The engines and the search plan, in words.

use baked_regex_runtime::engine::{
    Candidates, Decider, Engine, Finder, Lead, Program, Quick, Scanner, Shortcut, Start, Sweep,
    Tester,
};

use crate::table::{Align, render};

/// The engine of each method.
pub fn engines(program: &Program) -> String {
    let rows = [
        ["is_match".into(), tester(program.any)],
        ["is_full_match".into(), tester(program.whole)],
        ["find".into(), engine(program.facts.find_engine).into()],
        ["captures".into(), engine(program.facts.captures_engine).into()],
    ];
    render([Align::Left; 2], &rows)
}

fn engine(engine: Engine) -> &'static str {
    match engine {
        Engine::Dfa => "DFA",
        Engine::Glushkov => "Glushkov automaton",
        Engine::ThompsonRescan => "Thompson NFA that rescans lookaround: not linear in time",
        _ => "Thompson NFA",
    }
}

fn tester(tester: &Tester) -> String {
    let decider = engine(match tester.decider {
        Decider::Dfa(_) => Engine::Dfa,
        Decider::Glushkov(_) => Engine::Glushkov,
        Decider::Nfa(_) | Decider::WholeNfa(_) => Engine::Thompson,
    });
    let quick = match tester.quick {
        Quick::None => "",
        Quick::Shuffled(_) => ", stepped by vector shuffles",
        Quick::Paired(_) => ", stepped two bytes at a time",
        Quick::Fixed(_) => ", with a fixed-width vector check",
    };
    let shortcut = if tester.shortcut.is_some() { ", after the shortcut" } else { "" };
    [decider, quick, shortcut].concat()
}

/// How `find` goes about it.
pub fn search(finder: &Finder) -> String {
    let shortcut = match finder.shortcut {
        Shortcut::None => "none".into(),
        Shortcut::Literal(literal) => {
            format!("{}, then compare the literal", scan(literal.scanner))
        }
        Shortcut::Candidates(plan) => candidates(plan),
        Shortcut::Repeat(..) => "scan for a run of the one repeated set".into(),
        Shortcut::FromEnd(_) => "run a reverse DFA from the end of the text".into(),
    };
    let rows = [["shortcut".into(), shortcut], ["full pass".into(), sweep(finder.sweep)]];
    render([Align::Left; 2], &rows)
}

fn candidates(plan: &Candidates) -> String {
    let lead = match plan.lead {
        Lead::Empty => "",
        Lead::Exact(_) | Lead::Prefixes(_) => ", back up with a reverse DFA",
        Lead::Bytes(..) => ", back up over a set of bytes",
    };
    format!("{}{lead}, then try the pattern", scan(plan.scanner))
}

fn scan(scanner: Scanner) -> String {
    match scanner {
        Scanner::Everywhere => "look for a byte that can start a match".into(),
        Scanner::Masked(probes) => {
            let probes = probes.iter().map(|probe| {
                let alike = if probe.ignore == 0 { "" } else { "bytes like " };
                format!("{alike}'{}' at +{}", probe.value.escape_ascii(), probe.offset)
            });
            format!("scan for {}", probes.collect::<Vec<_>>().join(" and "))
        }
        Scanner::Buckets(probes) => {
            let offsets: Vec<_> = probes.iter().map(|probe| format!("+{}", probe.offset)).collect();
            format!("scan for several alternatives by their bytes at {}", offsets.join(" "))
        }
        Scanner::Hashed(filter) => {
            format!("look up each {} bytes in a filter of words", filter.len)
        }
        Scanner::Run(_, 1) => "scan for a byte of a set".into(),
        Scanner::Run(_, len) => format!("scan for {len} bytes of a set in a row"),
    }
}

fn sweep(sweep: Sweep) -> String {
    match sweep {
        Sweep::Pinned => "one try, at the start of the text".into(),
        Sweep::Dfa(_, start) => {
            let start = match start {
                Start::Width(_) => "the fixed length gives",
                Start::Dfa(_) => "a reverse DFA finds",
                Start::Glushkov(_) => "a reverse Glushkov automaton finds",
                Start::Nfa(_) => "the NFA finds",
            };
            format!("a DFA finds the end, and {start} the start")
        }
        Sweep::Tagged(_) => "a tagged DFA finds both ends".into(),
        Sweep::Nfa(_, None) => "the NFA finds both ends".into(),
        Sweep::Nfa(_, Some(_)) => "a Glushkov automaton finds a match, and the NFA its ends".into(),
    }
}
