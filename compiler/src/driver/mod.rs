//! The stages, in order: text, tree, NFA, classes, then for each kind of search a DFA, minimized
//! and packed, or another engine where the DFA is too large.

mod engines;
pub(crate) mod output;
mod searches;

use baked_regex_runtime::engine::{Facts, Program, SetProgram};

use crate::alphabet::symbols::Reading;
use crate::alphabet::{Classes, Sets};
use crate::error::{Error, ErrorKind};
use crate::nfa::Nfa;
use crate::pack::{Both, Packer};
use crate::tree::shape::{self, Presence};
use crate::tree::{Kind, Node, Span, Tree};
use crate::{Arena, Compiled, CompiledSet, GroupInfo, Options, limits, syntax};
use engines::Engines;

/// Compiles `pattern` to tables in `arena`.
///
/// ```
/// use baked_regex_compiler::{Arena, Options, compile};
///
/// let arena = Arena::new();
/// let program = compile(&arena, "a<2,4>b", &Options::default())?.fast;
/// assert_eq!(program.finder.find(b"xaaab", 0), Some((1, 5)));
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
    let (nfa, mut sets, classes) =
        nfa_and_classes(std::slice::from_ref(&tree), &tree.root, options)?;

    let mut presence = vec![Presence::Always; tree.groups.len()];
    shape::group_presence(&tree.root, Presence::Always, &mut presence);
    let group_count =
        presence.iter().rposition(|&group| group != Presence::Erased).map_or(1, |last| last + 1);

    let packer = Packer::new(arena, &classes, options.table_bytes());
    let mut engines = Engines::new(&packer, &tree.root, &nfa, &mut sets, options, 2 * group_count);
    let forward = engines.forward()?;
    let (finder, plan) = engines.finder(&forward)?;
    let any = engines.any(forward.unanchored(), Some((finder.fast, plan)))?;
    let whole = engines.whole(&forward, any)?;
    let groups = engines.groups(&tree, &presence[..group_count], finder)?;

    let (length, tables) = (tree.root.length, packer.tables.take());
    let find_engine = engines.find_engine(finder.fast);
    let facts = Facts {
        engine: engines.recognizer_engine(any.fast.recognizer),
        find_engine,
        captures_engine: groups
            .fast
            .anchored
            .map_or(find_engine, |anchored| find_engine.max(engines.anchored_engine(anchored))),
        states: searches::states(any.fast.recognizer, &tables),
        table_bytes: 0,
        scratch_bytes: engines.scratch_bytes as u32,
        min_len: length.min,
        max_len: length.max,
    };
    let bytes = Both {
        compact: tables.iter().map(|table| table.compact_bytes).sum::<usize>(),
        fast: tables.iter().map(|table| table.bytes).sum(),
    };
    let Both { compact, fast } = any.zip(whole).zip(finder.zip(groups)).zip(bytes).map(
        |(((any, whole), (finder, groups)), bytes)| Program {
            pattern,
            any,
            whole,
            finder,
            groups,
            facts: Facts { table_bytes: bytes as u32, ..facts },
        },
    );
    let info = |(group, presence): (&crate::tree::Group, Presence)| GroupInfo {
        name: group.name.clone(),
        optional: presence != Presence::Always,
    };
    let groups = tree.groups.iter().zip(presence).map(info).collect();
    Ok(Compiled { fast, compact, groups, tree, classes, nfa_states: nfa.states.len(), tables })
}

/// Compiles `patterns` to one set of tables in `arena`.
///
/// ```
/// use baked_regex_compiler::{Arena, Options, compile_set};
///
/// let arena = Arena::new();
/// let program = compile_set(&arena, &["if", "[a-z]+"], &Options::default())?.fast;
/// assert_eq!(program.longest(b"iffy", 0), Some((1, 4)));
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
    let parse = |(pattern, text): (usize, &&str)| {
        syntax::parse_with(text, options).map_err(|error| Error { pattern, ..error })
    };
    let trees = patterns.iter().enumerate().map(parse).collect::<Result<Vec<Tree>, Error>>()?;
    let root =
        Node::new(Kind::Alternate(trees.iter().map(|tree| tree.root.clone()).collect()), whole(0));
    let (nfa, mut sets, classes) = nfa_and_classes(&trees, &root, options)?;

    let packer = Packer::new(arena, &classes, options.table_bytes());
    let mut engines = Engines::new(&packer, &root, &nfa, &mut sets, options, 0);
    let any = engines.any(None, None)?;
    let (which, prefix) = engines.set_tables()?;
    let engine = engines.set_engine(any.fast.recognizer, [which.fast, prefix.fast]);
    let Both { compact, fast } = any
        .zip(which.zip(prefix))
        .map(|(any, (which, prefix))| SetProgram { patterns, any, which, prefix, engine });
    Ok(CompiledSet { fast, compact })
}

fn nfa_and_classes(
    trees: &[Tree],
    root: &Node,
    options: &Options,
) -> Result<(Nfa, Sets, Classes), Error> {
    let (reading, mut sets) = (Reading::choose(root, options.haystack), Sets::default());
    let nfa = Nfa::new(trees, &mut sets, reading)?;
    let classes = Classes::new(&sets, reading).map_err(|kind| Error::new(kind, root.span))?;
    Ok((nfa, sets, classes))
}
