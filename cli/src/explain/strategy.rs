//! A strategy, in words.

use baked_regex_compiler::strategy::{
    Automaton, Candidates, DfaForm, FullMatch, IsMatch, Lead, Scratch, Shortcut, Strategy, Test,
    Unanchored,
};

use crate::table::{Align, render as table};

/// A row for each method, and for each part of `find`.
pub fn render(strategy: &Strategy) -> String {
    let full_match = match &strategy.full_match {
        FullMatch::SameAsIsMatch => "as is_match".into(),
        FullMatch::Recognizer(search) => is_match(search),
        FullMatch::Anchored(automata) => in_turn(automata),
    };
    let groups =
        if strategy.groups.is_empty() { "as find".into() } else { in_turn(&strategy.groups) };
    let rows = [
        ["is_match".into(), is_match(&strategy.is_match)],
        ["is_full_match".into(), full_match],
        ["find: shortcut".into(), shortcut(&strategy.find.shortcut)],
        ["find: at one place".into(), in_turn(&strategy.find.anchored)],
        ["find: full pass".into(), unanchored(&strategy.find.unanchored)],
        ["captures".into(), groups],
    ];
    table([Align::Left; 2], &rows)
}

fn name(automaton: &Automaton) -> &'static str {
    match automaton {
        Automaton::Dfa(table) if table.partial => "partial DFA",
        Automaton::Dfa(_) => "DFA",
        Automaton::Gate(_) => "DFA that tells a miss",
        Automaton::Glushkov(_) => "Glushkov automaton",
        Automaton::Backtracker(_) | Automaton::Extended(_) => "backtracker",
        Automaton::Unbounded(_) => "backtracker on the heap (not linear in time)",
        Automaton::EachStart(_) => "backtracker at each start (not linear in time)",
        Automaton::Memoized(_) => "backtracker with a memo",
        Automaton::Nfa(_, Scratch { rescans: true, .. }) => {
            "Thompson NFA that rescans (not linear in time)"
        }
        Automaton::Nfa(..) => "Thompson NFA",
    }
}

fn in_turn(automata: &[Automaton]) -> String {
    automata.iter().map(name).collect::<Vec<_>>().join(", else ")
}

fn is_match(search: &IsMatch) -> String {
    let form = match search.form {
        None => "",
        Some(DfaForm::Shuffled { .. }) => ", stepped by vector shuffles",
        Some(DfaForm::Paired { .. }) => ", stepped two bytes at a time",
        Some(DfaForm::Fixed { .. }) => ", with a fixed-width vector check",
    };
    let shortcut = if search.shortcut_from.is_some() { ", after the shortcut" } else { "" };
    [name(&search.recognizer), form, shortcut].concat()
}

fn shortcut(shortcut: &Shortcut) -> String {
    match shortcut {
        Shortcut::None => "none".into(),
        Shortcut::Literal(prefilter, _) => {
            format!("{}, then compare the literal", scan(&prefilter.test))
        }
        Shortcut::Candidates(plans) => {
            plans.iter().map(candidates).collect::<Vec<_>>().join("; else ")
        }
        Shortcut::Repeat(..) => "scan for a run of the one repeated set".into(),
        Shortcut::FromEnd(_) => "run a reverse DFA from the end of the text".into(),
    }
}

fn candidates(plan: &Candidates) -> String {
    let lead = match plan.lead {
        Lead::Empty => "",
        Lead::Exact(_) | Lead::Prefixes(_) => ", back up with a reverse DFA",
        Lead::Bytes(..) => ", back up over a set of bytes",
    };
    format!("{}{lead}, then try the pattern", scan(&plan.prefilter.test))
}

fn scan(test: &Test) -> String {
    match test {
        Test::Byte(_) => "look for a byte that can start a match".into(),
        Test::Masked(probes) => {
            let probes = probes.iter().map(|probe| {
                let alike = if probe.ignore == 0 { "" } else { "bytes like " };
                format!("{alike}'{}' at +{}", probe.value.escape_ascii(), probe.offset)
            });
            format!("scan for {}", probes.collect::<Vec<_>>().join(" and "))
        }
        Test::Teddy(probes) => {
            let offsets: Vec<_> = probes.iter().map(|probe| format!("+{}", probe.offset)).collect();
            format!("scan for several alternatives by their bytes at {}", offsets.join(" "))
        }
        Test::Bloom(filter) => {
            format!("look up each {} bytes in a filter of words", filter.lens[0])
        }
        Test::Run(_, 1) => "scan for a byte of a set".into(),
        Test::Run(_, len) => format!("scan for {len} bytes of a set in a row"),
        Test::Automaton(automaton) => format!("run a {} to where a match may end", name(automaton)),
    }
}

fn unanchored(search: &Unanchored) -> String {
    match search {
        Unanchored::Pinned => "one try, at the start of the text".into(),
        Unanchored::Everywhere(_) => "one try, since the pattern matches everywhere".into(),
        Unanchored::FixedWidth(..) => {
            "a DFA finds the end, and the fixed length gives the start".into()
        }
        Unanchored::Reverse(_, reverse) => {
            format!("a DFA finds the end, and a reverse {} the start", name(reverse))
        }
        Unanchored::Spans(automaton, None) => format!("a {} finds both ends", name(automaton)),
        Unanchored::Spans(automaton, Some(gate)) => {
            format!("a {} goes first, and a {} finds both ends", name(gate), name(automaton))
        }
    }
}
