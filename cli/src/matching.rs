//! `match`: tests one text, and shows the span and the groups.

use std::io;

use baked_regex_compiler::limits::MAX_SCRATCH_LIMIT;
use baked_regex_compiler::{Arena, Compiled, Target};
use baked_regex_runtime::engine::{Foresight, UNSET};

use crate::args::Match;
use crate::automaton::{Extent, deciding_dfa};
use crate::outcome::{Failure, Outcome, print, warn};
use crate::pattern::Pattern;
use crate::style::Style;
use crate::table::{self, Align};
use crate::trace;

pub fn run(args: &Match) -> Result<Outcome, Failure> {
    let (arena, style) = (Arena::new(), Style::of(&io::stdout()));
    let pattern = Pattern::parse(&args.pattern, args.limits.options())?;
    let trial = Trial::new(&pattern, &arena)?;
    let extent = Extent::new(args.search);
    if args.trace {
        let small = pattern.compile_for(Target::Small, &arena)?;
        match deciding_dfa(&small, &pattern.options, extent) {
            Ok(dfa) => _ = print(&trace::render(dfa, &args.text))?,
            Err(reason) => warn(&format!("there are no steps to show: {reason}")),
        }
    }
    let found = trial.find(&args.text, extent);
    print(&match &found {
        Some(found) => found.render("match", style),
        None => no_match(&args.text, style),
    })?;
    Ok(Outcome::of(found.is_some()))
}

/// A pattern that is ready for texts.
pub struct Trial<'a> {
    /// The pattern as written.
    part: Compiled<'a>,
    /// The anchored pattern. The groups of a whole match may differ from those of the leftmost one.
    whole: Compiled<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(pattern: &Pattern, arena: &'a Arena) -> Result<Self, Failure> {
        let part = pattern.compile(arena)?;
        // The user's limit applies to the pattern as written, not to the anchors added here.
        let mut whole = pattern.clone().whole();
        whole.options.scratch_limit = Some(MAX_SCRATCH_LIMIT);
        Ok(Self { part, whole: whole.compile(arena)? })
    }

    pub fn find<'t>(&'t self, text: &'t str, extent: Extent) -> Option<Found<'t>> {
        let compiled = if extent == Extent::Whole { &self.whole } else { &self.part };
        let groups = compiled.program.groups;
        let mut slots = vec![UNSET; 2 * usize::from(groups.count)];
        groups.next(text.as_bytes(), 0, &mut slots, &mut Foresight::new())?;
        Some(Found { text, slots, compiled })
    }
}

/// A match and its groups.
pub struct Found<'t> {
    text: &'t str,
    slots: Vec<usize>,
    compiled: &'t Compiled<'t>,
}

impl Found<'_> {
    /// `verdict` with the span and the text, then a line for each group.
    pub fn render(&self, verdict: &str, style: Style) -> String {
        let (text, start, end) = (self.text, self.slots[0], self.slots[1]);
        let mut line = format!("{} {start}..{end} ", style.strong(verdict));
        line += &style.alert(&format!("{:?}", &text[start..end]));
        if end - start < text.len() {
            line += &format!(" in {text:?}");
        }
        let mut rows = Vec::new();
        for (index, group) in self.compiled.groups.iter().enumerate().skip(1) {
            let name = group.name.as_ref().map(|name| format!(" <{name}>")).unwrap_or_default();
            let (span, contents) = match self.slots.get(2 * index..2 * index + 2) {
                Some(&[start, end]) if start != UNSET && end != UNSET => {
                    (format!("{start}..{end}"), format!("{:?}", &text[start..end]))
                }
                _ => ("unset".into(), String::new()),
            };
            rows.push([format!("group {index}{name}"), span, contents]);
        }
        format!("{line}\n{}", table::render([Align::Left; 3], &rows))
    }
}

pub fn no_match(text: &str, style: Style) -> String {
    format!("{} {text:?}\n", style.strong("no match"))
}
