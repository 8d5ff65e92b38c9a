//! `explain`: what a pattern compiles to, and what it costs.

mod dot;
mod strategy;
mod tree;

use std::io;

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, Compiled, Options, Table, Target};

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
    let Explain { dfa_only, unroll, .. } = *args;
    let options = Options { haystack, dfa_only, unroll, ..args.limits.options() };
    let arena = Arena::new();
    let pattern = Pattern::parse(&args.pattern, options)?;
    let compiled = pattern.compile(&arena)?;
    let small = pattern.compile_for(Target::Small, &arena)?;
    let labels = Labels::new(&compiled, haystack);
    if args.dot {
        let dfa = deciding_dfa(&small, &options, Extent::new(args.search))
            .map_err(|reason| Failure(format!("there is no DFA to draw: {reason}")))?;
        print(&dot::render(dfa, compiled.classes.count(), &labels))?;
    } else {
        print(&report(&compiled, &small, options, &labels))?;
    }
    Ok(Outcome::Success)
}

fn report(compiled: &Compiled, small: &Compiled, options: Options, labels: &Labels) -> String {
    let small_options = Options { target: Target::Small, ..options };
    let style = Style::of(&io::stdout());
    let sections = [
        ("Syntax tree", tree::render(&compiled.tree, labels)),
        ("Classes", classes(compiled, labels)),
        ("Size", size(compiled)),
        ("Strategy", strategy::render(&compiled.strategy, &options)),
        ("Strategy on small targets", strategy::render(&small.strategy, &small_options)),
        ("Tables", tables(&compiled.tables, &small.tables)),
    ];
    sections.map(|(title, body)| format!("{}\n{body}", style.strong(title))).join("\n")
}

fn classes(compiled: &Compiled, labels: &Labels) -> String {
    let row = |class: usize| [class.to_string(), labels.classes(&[class])];
    render([Right, Left], &(0..compiled.classes.count()).map(row).collect::<Vec<_>>())
}

fn size(compiled: &Compiled) -> String {
    let facts = compiled.program.facts;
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

/// A table that both kinds of target have gets one row.
fn tables(large: &[Table], small: &[Table]) -> String {
    let number = |value: Option<usize>| value.map(|value| value.to_string()).unwrap_or_default();
    let row = |table: &Table, bytes: usize, small_bytes: usize| {
        [
            table.name.into(),
            number(table.unminimized.or(table.states)),
            number(table.unminimized.and(table.states)),
            bytes.to_string(),
            small_bytes.to_string(),
        ]
    };
    let mut rows = vec![["", "states", "minimized", "bytes", "small target"].map(String::from)];
    let mut unpaired = small.to_vec();
    for table in large {
        let is_same = |other: &Table| (other.name, other.states) == (table.name, table.states);
        let twin = unpaired.iter().position(is_same).map(|place| unpaired.remove(place));
        rows.push(row(table, table.bytes, twin.map_or(0, |twin| twin.bytes)));
    }
    rows.extend(unpaired.iter().map(|table| row(table, 0, table.bytes)));
    let [large, small] = [large, small]
        .map(|tables| tables.iter().map(|table| table.bytes).sum::<usize>().to_string());
    rows.push(["total".into(), String::new(), String::new(), large, small]);
    render([Left, Right, Right, Right, Right], &rows)
}
