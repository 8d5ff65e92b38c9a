//! The stages, in order: text, tree, simplified tree, NFA and classes, a strategy, and its tables.

pub(crate) mod output;
mod route;

use baked_regex_runtime::engine::{Facts, Groups, Program, Reset};

use crate::error::{Error, ErrorKind};
use crate::lower::remove_resets;
use crate::pack::{Keep, Packer, Searches};
use crate::strategy::{Rules, Strategy};
use crate::tree::shape::{self, Presence};
use crate::tree::{Group, Length, Span, Tree};
use crate::{Arena, Compiled, GroupInfo, Options, Part, simplify, syntax};
pub(crate) use route::with_automata;

/// Compiles `pattern` to tables in `arena`.
///
/// ```
/// use baked_regex_compiler::{Arena, Options, compile};
///
/// let arena = Arena::new();
/// let program = compile(&arena, "a<2,4>b", &Options::default())?.program;
/// assert_eq!(program.find.find(b"xaaab", 0), Some((1, 5)));
/// # Ok::<(), baked_regex_compiler::Error>(())
/// ```
pub fn compile<'a>(
    arena: &'a Arena,
    pattern: &'a str,
    options: &Options,
) -> Result<Compiled<'a>, Error> {
    compile_tree(arena, pattern, syntax::parse_with(pattern, options)?, options)
}

/// Compiles the `tree` of `pattern`, which the caller may have rewritten since it was parsed.
pub fn compile_tree<'a>(
    arena: &'a Arena,
    pattern: &'a str,
    tree: Tree,
    options: &Options,
) -> Result<Compiled<'a>, Error> {
    options.check(Span { start: 0, end: pattern.len() })?;
    let mut presence = vec![Presence::Always; tree.groups.len()];
    shape::group_presence(&tree.root, Presence::Always, &mut presence);
    let group_count =
        presence.iter().rposition(|&group| group != Presence::Erased).map_or(1, |last| last + 1);

    let mut lowered = tree.clone();
    let reset = remove_resets(&mut lowered)?;
    let slots = if let Reset::Marked(_, end) = reset { end as usize } else { 2 * group_count };
    let plan = |tree: &Tree| {
        with_automata(tree, slots, options, &|automata| {
            let strategy = Rules::new(automata).pattern(reset)?;
            Ok((strategy, automata.root.length, automata.nfa.states.len()))
        })
    };
    let (planned, classes) = plan(&simplified(lowered.clone(), options)).or_else(|error| {
        // A few patterns only keep to the user's limits as they are written.
        let is_limit =
            matches!(error.kind, ErrorKind::NoSmallDfa { .. } | ErrorKind::ScratchLimit { .. });
        is_limit.then(|| plan(&lowered).ok()).flatten().ok_or(error)
    })?;
    let (strategy, length, nfa_states) = planned;

    let mut packer = Packer::new(arena, &classes, options.target);
    let mut names = Vec::new();
    for (index, group) in tree.groups.iter().enumerate() {
        if let Some(name) = &group.name
            && presence[index] != Presence::Erased
        {
            names.push((&*arena.alloc_str(name), index as u16));
        }
    }
    let (names, count) = (arena.slice(&names), group_count as u16);
    let static_count = shape::static_groups(&tree.root).map(|groups| groups as u16 + 1);
    let Searches { any, whole, find, groups: anchored, amendments } = packer.pattern(&strategy);
    let groups = arena.keep(Groups { find, anchored, amendments, count, static_count, names });
    let facts = facts(&strategy, length, packer.table_bytes());
    let program = Program { pattern, any, whole, find, groups, facts };

    let info = |(group, presence): (&Group, Presence)| GroupInfo {
        name: group.name.clone(),
        optional: presence != Presence::Always,
    };
    let groups = tree.groups.iter().zip(presence).map(info).collect();
    let tables = packer.into_tables();
    Ok(Compiled { program, strategy, groups, tree, classes, nfa_states, tables })
}

pub(crate) fn simplified(tree: Tree, options: &Options) -> Tree {
    if options.allows(Part::Simplifier) { simplify(tree) } else { tree }
}

fn facts(strategy: &Strategy, length: Length, table_bytes: usize) -> Facts {
    // A `\K` leaves the first bytes out of the match.
    let (min_len, max_len) = match strategy.amendments.reset {
        Reset::After(bytes) => {
            (length.min.saturating_sub(bytes), length.max.map(|max| max - bytes))
        }
        Reset::Marked(..) => (0, length.max),
    };
    Facts {
        engine: strategy.is_match.recognizer.engine(),
        find_engine: strategy.find_engine(),
        captures_engine: strategy.captures_engine(),
        states: strategy.is_match.recognizer.states() as u32,
        table_bytes: table_bytes as u32,
        scratch_bytes: strategy.scratch_bytes() as u32,
        min_len,
        max_len,
    }
}
