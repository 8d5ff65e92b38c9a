//! A strategy, in words.

use baked_regex_compiler::limits::UNROLLED_INSTRUCTIONS;
use baked_regex_compiler::strategy::{
    Anchored, Automaton, Candidates, DfaForm, FullMatch, IsMatch, Lookback, Scratch, Shortcut,
    Start, Strategy, Test, Unanchored, Verify,
};
use baked_regex_compiler::{Options, Target};

use crate::table::{Align, render as table};

/// A row for each method, for each part of `find`, and for unrolling.
pub fn render(strategy: &Strategy, options: &Options) -> String {
    let full_match = match &strategy.full_match {
        FullMatch::SameAsIsMatch => "as is_match".into(),
        FullMatch::Recognizer(search) => is_match(search),
        FullMatch::Anchored(anchored) => in_turn(anchored),
    };
    let groups = strategy.groups.as_ref().map_or("as find".into(), in_turn);
    let rows = [
        ["is_match".into(), is_match(&strategy.is_match)],
        ["is_full_match".into(), full_match],
        ["find: shortcut".into(), shortcut(&strategy.find.shortcut)],
        ["find: at one place".into(), in_turn(&strategy.find.anchored)],
        ["find: full pass".into(), unanchored(&strategy.find.unanchored)],
        ["captures".into(), groups],
        ["unrolled".into(), unrolled(strategy, options)],
    ];
    table([Align::Left; 2], &rows)
}

/// Whether the macro writes the backtracker's program as code, or why it does not.
fn unrolled(strategy: &Strategy, options: &Options) -> String {
    match strategy.bet().map(|bet| (bet.unroll, bet.instructions())) {
        Some((true, len)) => format!("yes: {len} instructions"),
        _ if options.target == Target::Small => "no: a small target gets tables alone".into(),
        _ if options.dfa_only => "no: `--dfa-only` is set".into(),
        // The option can bring a backtracker into the plan, so without it the plan proves nothing.
        _ if !options.unroll => "no: `--unroll` is not set".into(),
        Some((false, len)) => {
            format!("no: {len} instructions are over the limit of {UNROLLED_INSTRUCTIONS}")
        }
        None => "no: the plan has no backtracker on the stack".into(),
    }
}

fn name(automaton: &Automaton) -> &'static str {
    match automaton {
        Automaton::Dfa(table) if table.partial => "partial DFA",
        Automaton::Dfa(_) => "DFA",
        Automaton::Glushkov(_) => "Glushkov automaton",
        Automaton::Backtracker(_) => "backtracker on the heap (not linear in time)",
        Automaton::Nfa(_, Scratch { rescans: true, .. }) => {
            "Thompson NFA that rescans (not linear in time)"
        }
        Automaton::Nfa(..) => "Thompson NFA",
    }
}

fn in_turn(Anchored { opening, bet, filter, sure, .. }: &Anchored) -> String {
    let bet =
        bet.as_ref().map(|bet| if bet.unroll { "unrolled backtracker" } else { "backtracker" });
    let filter = filter.as_ref().map(|filter| format!("{} to tell a miss", name(filter)));
    let opening = opening.as_ref().map(|opening| format!("{} to tell a miss", name(opening)));
    let engines = [opening.as_deref(), bet, filter.as_deref(), Some(name(sure))];
    engines.into_iter().flatten().collect::<Vec<_>>().join(", else ")
}

fn is_match(search: &IsMatch) -> String {
    let form = match search.form {
        None => "",
        Some(DfaForm::Shuffled { .. }) => ", stepped by vector shuffles",
        Some(DfaForm::Paired { .. }) => ", stepped two bytes at a time",
        Some(DfaForm::Fixed { .. }) => ", with a fixed-width vector check",
    };
    let shortcut = if search.bets { ", after the bets of find" } else { "" };
    [name(&search.recognizer), form, shortcut].concat()
}

fn shortcut(shortcut: &Shortcut) -> String {
    match shortcut {
        Shortcut::None => "none".into(),
        Shortcut::Candidates(plan) => candidates(plan),
        Shortcut::FromEnd(_) => "run a reverse DFA from the end of the text".into(),
    }
}

fn candidates(plan: &Candidates) -> String {
    let lookback = match plan.cut.lookback {
        Lookback::None => "",
        Lookback::Dfa(_) => ", back up with a reverse DFA",
        Lookback::Bytes(..) => ", back up over a set of bytes",
    };
    let verify = match plan.verify {
        Verify::Anchored => "try the pattern",
        Verify::Literal(_) => "compare the literal",
        Verify::One(_) => "test the one set",
        Verify::Repeat(..) => "pass the one repeated set",
    };
    let other = |cut: &baked_regex_compiler::strategy::Cut| {
        format!("; after failures, {}", scan(&cut.prefilter.test))
    };
    let others: String = plan.others.iter().map(other).collect();
    let long = plan
        .from_end
        .as_ref()
        .map_or("", |_| "; in a long text, first try a reverse DFA from its end");
    format!("{}{lookback}, then {verify}{others}{long}", scan(&plan.cut.prefilter.test))
}

fn scan(test: &Test) -> String {
    match test {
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
        Test::Run(_, _, 1, _) => "scan for a byte of a set".into(),
        Test::Run(_, _, len, _) => format!("scan for {len} bytes of a set in a row"),
    }
}

fn unanchored(search: &Unanchored) -> String {
    match search {
        Unanchored::AtStart => "one try, at the start of the text".into(),
        Unanchored::Ends(_, Start::Floor) => "one try, since the pattern matches everywhere".into(),
        Unanchored::Ends(_, Start::Width(_)) => {
            "a DFA finds the end, and the fixed length gives the start".into()
        }
        Unanchored::Ends(_, Start::Reverse(reverse)) => {
            format!("a DFA finds the end, and a reverse {} the start", name(reverse))
        }
        Unanchored::Spans(automaton, None) => format!("a {} finds both ends", name(automaton)),
        Unanchored::Spans(automaton, Some(filter)) => {
            format!("a {} goes first, and a {} finds both ends", name(filter), name(automaton))
        }
        Unanchored::Filtered(nfa, plan) => {
            let filters: Vec<_> = plan.filters.iter().map(name).collect();
            format!("try where a {} stops; else a {}", filters.join(" or a "), name(nfa))
        }
        Unanchored::EachStart(_) => "one try at each start (not linear in time)".into(),
    }
}
