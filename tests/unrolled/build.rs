//! Writes the cases: patterns and haystacks from the generators of the property tests. As there,
//! `SEED=7` picks other ones, and `SCALE=2` writes twice as many.

#[allow(dead_code, reason = "the property tests use the rest")]
#[path = "../properties/support"]
mod support {
    pub mod haystacks;
    pub mod patterns;
    pub mod random;
    pub mod realistic;
    pub mod recipe;
    pub mod shape;
}

use std::path::PathBuf;
use std::{env, fs};

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, Options, compile};

use support::haystacks::Haystacks;
use support::patterns::{Features, haystack_kind, pattern, searchable};
use support::random::{Random, cases};
use support::realistic::{Realistic, Script, Syntax};
use support::shape::is_fair;

const PATTERNS: usize = 300;
/// Larger tables would only slow the build.
const MOST_TABLE_BYTES: u32 = 64 << 10;

struct Case {
    /// A call of `case!`.
    call: String,
    /// Whether the option `unroll` has an effect on its pattern.
    is_unrolled: bool,
}

fn main() {
    let mut source = String::from("&[\n");
    let (mut all, mut unrolled) = (0, 0);
    cases(PATTERNS, 5, |random, size| {
        let case = std::iter::repeat_with(|| case(random, size)).flatten().next().unwrap();
        source += &case.call;
        all += 1;
        unrolled += usize::from(case.is_unrolled);
    });
    println!("{unrolled} of {all} patterns are unrolled");
    assert!(2 * unrolled > all, "most cases would compare tables with tables");
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("cases.rs"), source + "]")
        .unwrap();
    println!("cargo::rerun-if-env-changed=SEED");
    println!("cargo::rerun-if-env-changed=SCALE");
}

fn draw(random: &mut Random, kind: Haystack, size: usize) -> (String, Option<Script>) {
    let plain = Features::plain(random, kind);
    match random.below(6) {
        0 => (pattern(random, plain, 2 * size), None),
        1 => {
            let [lookaround, backreferences, backtrack, atomic, moved_slots] =
                [2, 2, 2, 4, 4].map(|odds| random.one_in(odds));
            let features =
                Features { lookaround, backreferences, backtrack, atomic, moved_slots, ..plain };
            (pattern(random, features, size + 1), None)
        }
        2 => (searchable(random, plain, size), None),
        _ => {
            use Syntax::*;
            let syntax = random.pick(&[Plain, Plain, Plain, Lookaround, MovedSlots, Backtracking]);
            let script = Script::random(random);
            (Realistic::new(random, script, syntax).pattern(size), Some(script))
        }
    }
}

/// A case, unless the pattern that is drawn has no groups or is unfit.
fn case(random: &mut Random, size: usize) -> Option<Case> {
    let kind = haystack_kind(random);
    let (pattern, script) = draw(random, kind, size);
    if !is_fair(&pattern, kind) {
        return None;
    }
    let arena = Arena::new();
    let (backtrack, compiled) = [false, true].into_iter().find_map(|backtrack| {
        let options = Options { haystack: kind, backtrack, unroll: true, ..Options::default() };
        Some((backtrack, compile(&arena, &pattern, &options).ok()?))
    })?;
    if compiled.groups.len() < 2 || compiled.program.facts.table_bytes > MOST_TABLE_BYTES {
        return None;
    }

    let mut maker = Haystacks::new(random, &compiled.tree.root, kind).written_in(script);
    let mut haystacks: Vec<String> = (0..8).map(|_| pieces([(&*maker.short(), 1)])).collect();
    for len in [0, 0, 0, 20, 20, 70, 70, 300, 300, 3_000] {
        haystacks.push(pieces(maker.recipe().counted(len)));
    }
    for len in [1, 1, 40, 150, 20_000] {
        haystacks.push(pieces(maker.long_match().counted(len)));
    }
    let module = if kind == Haystack::Text { "text" } else { "bytes" };
    let (option, haystacks) = (if backtrack { ", backtrack" } else { "" }, haystacks.join(", "));
    Some(Case {
        call: format!("case!({module} [{haystacks}] {pattern:?}{option}),\n"),
        is_unrolled: compiled.strategy.bet().is_some_and(|bet| bet.unroll),
    })
}

fn pieces<'p>(counted: impl IntoIterator<Item = (&'p [u8], usize)>) -> String {
    let piece = |(bytes, times): (&[u8], _)| format!("(b\"{}\", {times}),", bytes.escape_ascii());
    format!("&[{}]", counted.into_iter().map(piece).collect::<String>())
}
