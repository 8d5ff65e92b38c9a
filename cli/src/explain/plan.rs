//! The engines and the search plan, in words.

use baked_regex_runtime::engine::{
    Candidates, DfaForm, Engine, Find, IsMatch, Lead, Prefilter, Program, Recognizer, Shortcut,
    Start, Unanchored,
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

fn tester(tester: &IsMatch) -> String {
    let recognizer = engine(match tester.recognizer {
        Recognizer::Dfa(_) => Engine::Dfa,
        Recognizer::Glushkov(_) => Engine::Glushkov,
        Recognizer::Nfa(_) | Recognizer::WholeNfa(_) => Engine::Thompson,
    });
    let quick = match tester.quick {
        DfaForm::None => "",
        DfaForm::Shuffled(_) => ", stepped by vector shuffles",
        DfaForm::Paired(_) => ", stepped two bytes at a time",
        DfaForm::Fixed(_) => ", with a fixed-width vector check",
    };
    let shortcut = if tester.shortcut.is_some() { ", after the shortcut" } else { "" };
    [recognizer, quick, shortcut].concat()
}

/// How `find` goes about it.
pub fn search(finder: &Find) -> String {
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

fn scan(scanner: Prefilter) -> String {
    match scanner {
        Prefilter::Everywhere => "look for a byte that can start a match".into(),
        Prefilter::Masked(probes) => {
            let probes = probes.iter().map(|probe| {
                let alike = if probe.ignore == 0 { "" } else { "bytes like " };
                format!("{alike}'{}' at +{}", probe.value.escape_ascii(), probe.offset)
            });
            format!("scan for {}", probes.collect::<Vec<_>>().join(" and "))
        }
        Prefilter::Buckets(probes) => {
            let offsets: Vec<_> = probes.iter().map(|probe| format!("+{}", probe.offset)).collect();
            format!("scan for several alternatives by their bytes at {}", offsets.join(" "))
        }
        Prefilter::Bloom(filter) => {
            format!("look up each {} bytes in a filter of words", filter.len)
        }
        Prefilter::Run(_, 1) => "scan for a byte of a set".into(),
        Prefilter::Run(_, len) => format!("scan for {len} bytes of a set in a row"),
    }
}

fn sweep(sweep: Unanchored) -> String {
    match sweep {
        Unanchored::Pinned => "one try, at the start of the text".into(),
        Unanchored::Dfa(_, start) => {
            let start = match start {
                Start::Width(_) => "the fixed length gives",
                Start::Dfa(_) => "a reverse DFA finds",
                Start::Glushkov(_) => "a reverse Glushkov automaton finds",
                Start::Nfa(_) => "the NFA finds",
            };
            format!("a DFA finds the end, and {start} the start")
        }
        Unanchored::Tagged(_) => "a tagged DFA finds both ends".into(),
        Unanchored::Nfa(_, None) => "the NFA finds both ends".into(),
        Unanchored::Nfa(_, Some(_)) => {
            "a Glushkov automaton finds a match, and the NFA its ends".into()
        }
    }
}
