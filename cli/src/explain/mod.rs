//! `explain`: what a pattern compiles to, and what it costs.

mod dot;
mod strategy;
mod tree;

use std::io;

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, Compiled, Options, Table};

use crate::args::Explain;
use crate::automaton::{Extent, deciding_dfa};
use crate::labels::Labels;
use crate::outcome::{Failure, Outcome, print};
use crate::pattern::Pattern;
use crate::style::Style;
use crate::table::Align::{Left, Right};
use crate::table::render;

pub fn run(args: &Explain) -> Result<Outcome, Failure> {
    let haystack = if args.bytes { Haystack::Bytes } else { Haystack::Text };
    let options = Options { haystack, dfa_only: args.dfa_only, ..args.limits.options() };
    let arena = Arena::new();
    let compiled = Pattern::parse(&args.pattern, options)?.compile(&arena)?;
    let labels = Labels::new(&compiled, haystack);
    if args.dot {
        let dfa = deciding_dfa(&compiled, &options, Extent::new(args.search))
            .map_err(|reason| Failure(format!("there is no DFA to draw: {reason}")))?;
        print(&dot::render(dfa, compiled.classes.count(), &labels))?;
    } else {
        print(&report(&compiled, &labels))?;
    }
    Ok(Outcome::Success)
}

fn report(compiled: &Compiled, labels: &Labels) -> String {
    let style = Style::of(&io::stdout());
    let sections = [
        ("Syntax tree", tree::render(&compiled.tree, labels)),
        ("Classes", classes(compiled, labels)),
        ("Size", size(compiled)),
        ("Strategy", strategy::render(&compiled.fast_strategy)),
        ("Strategy on small targets", strategy::render(&compiled.compact_strategy)),
        ("Tables", tables(&compiled.tables)),
    ];
    sections.map(|(title, body)| format!("{}\n{body}", style.strong(title))).join("\n")
}

fn classes(compiled: &Compiled, labels: &Labels) -> String {
    let row = |class: usize| [class.to_string(), labels.classes(&[class])];
    render([Right, Left], &(0..compiled.classes.count()).map(row).collect::<Vec<_>>())
}

fn size(compiled: &Compiled) -> String {
    let facts = compiled.fast.facts;
    let length = match facts.max_len {
        Some(max) if max == facts.min_len => max.to_string(),
        Some(max) => format!("{} to {max}", facts.min_len),
        None => format!("{} or more", facts.min_len),
    };
    let rows = [
        ["NFA states".into(), compiled.nfa_states.to_string()],
        ["bytes in a match".into(), length],
        ["scratch bytes on the stack".into(), facts.scratch_bytes.to_string()],
    ];
    render([Left, Left], &rows)
}

fn tables(tables: &[Table]) -> String {
    let number = |value: Option<usize>| value.map(|value| value.to_string()).unwrap_or_default();
    let row = |table: &Table| {
        [
            table.name.into(),
            number(table.unminimized.or(table.states)),
            number(table.unminimized.and(table.states)),
            table.bytes.to_string(),
            table.compact_bytes.to_string(),
        ]
    };
    let total = Table {
        name: "total",
        states: None,
        unminimized: None,
        bytes: tables.iter().map(|table| table.bytes).sum(),
        compact_bytes: tables.iter().map(|table| table.compact_bytes).sum(),
    };
    let mut rows = vec![["", "states", "minimized", "bytes", "small target"].map(String::from)];
    rows.extend(tables.iter().chain([&total]).map(row));
    render([Left, Right, Right, Right, Right], &rows)
}
