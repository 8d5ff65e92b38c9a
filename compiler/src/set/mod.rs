//! Compiles a set: divides its members into parts, and has each part go through the usual stages.
//!
//! `members` tells what each member offers, and `teams` joins those that offer the same literal.
//! `parts` builds the tables for some members together, `division` finds which fit one DFA, and
//! `literals` builds the scan. `methods` chooses which parts serve each method.

mod division;
mod index;
mod literals;
mod members;
mod methods;
mod parts;
mod required;
mod teams;
mod words;

use crate::error::{Error, ErrorKind};
use crate::strategy::Role;
use crate::tree::{Kind, Node, Span};
use crate::{Arena, CompiledSet, Options, limits, syntax};
use methods::Methods;
use parts::Parts;

/// Compiles `patterns` to one set of tables in `arena`.
///
/// ```
/// use baked_regex_compiler::{Arena, Options, compile_set};
///
/// let arena = Arena::new();
/// let program = compile_set(&arena, &["if", "[a-z]+"], &Options::default())?.program;
/// assert_eq!(program.longest.longest(b"iffy", 0), Some((1, 4)));
/// # Ok::<(), baked_regex_compiler::Error>(())
/// ```
pub fn compile_set<'a>(
    arena: &'a Arena,
    patterns: &'a [&'a str],
    options: &Options,
) -> Result<CompiledSet<'a>, Error> {
    let whole =
        |pattern: usize| Span { start: 0, end: patterns.get(pattern).map_or(0, |text| text.len()) };
    options.check(whole(0))?;
    if patterns.len() > limits::SET_PATTERNS {
        let pattern = limits::SET_PATTERNS;
        return Err(Error { kind: ErrorKind::TooManyPatterns, span: whole(pattern), pattern });
    }
    let mut trees = Vec::new();
    for (pattern, text) in patterns.iter().enumerate() {
        let tree = syntax::parse_with(text, options).map_err(|error| Error { pattern, ..error })?;
        if text.contains(r"\K")
            && let Some(span) = first_reset(&tree.root)
        {
            return Err(Error { kind: ErrorKind::ResetStartInSet, span, pattern });
        }
        trees.push(tree);
    }
    let warnings = trees.iter().map(|tree| tree.warning).collect();
    let mut members = members::analyze(trees, options);

    let mut parts = Parts::new(arena, &members, options);
    let teams = teams::form(&mut members, |team| parts.table(team, Role::Set, true).is_some());
    let methods = Methods { parts, members: &members, teams: &teams, scan: None };
    Ok(CompiledSet { program: methods.program(patterns)?, warnings })
}

fn first_reset(node: &Node) -> Option<Span> {
    match node.kind {
        Kind::ResetStart => Some(node.span),
        _ => node.children().iter().find_map(first_reset),
    }
}
