//! [`Emit`] for the engine's tables. The lists are patterns, so a field or variant that is missing
//! from one does not compile.

use baked_regex_runtime::engine::*;

use super::{Emit, Emitter};

macro_rules! structs {
    ($($name:ident $(<$lifetime:lifetime>)? { $($field:ident),* })*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn type_name() -> String {
                stringify!($name).into()
            }

            fn emit(&self, out: &mut Emitter) {
                let Self { $($field),* } = self;
                out.write(concat!(stringify!($name), "{"));
                $(
                    out.write(concat!(stringify!($field), ":"));
                    Emit::emit($field, out);
                    out.write(",");
                )*
                out.write("}");
            }
        }
    )*};
}

macro_rules! enums {
    ($($name:ident $(<$lifetime:lifetime>)? { $($variant:ident $(($($field:ident),*))?),* })*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn type_name() -> String {
                stringify!($name).into()
            }

            fn emit(&self, out: &mut Emitter) {
                match self {$(
                    Self::$variant $(($($field),*))? => {
                        out.write(concat!(stringify!($name), "::", stringify!($variant)));
                        $(
                            out.write("(");
                            $(
                                Emit::emit($field, out);
                                out.write(",");
                            )*
                            out.write(")");
                        )?
                    }
                )*}
            }
        }
    )*};
}

structs! {
    Alphabet<'_> { bytes, first, other, wide }
    Behind<'_> { cells, starts, resets, reach }
    Bucket { offset, low, high }
    ByteSet { ascii, high, stops }
    Candidates<'_> { scanner, offset, openers, lead, starters, retry, patience }
    Dfa<'_> { alphabet, cells, wide, states, unmatched, accepting, accepting_count, start, context, skips }
    Facts { engine, find_engine, captures_engine, states, table_bytes, scratch_bytes, min_len, max_len }
    Find<'_> { shortcut, anchored, sweep }
    Fixed<'_> { low, high, allowed }
    Glushkov<'_> { alphabet, words, rows, jumps }
    Groups<'_> { finder, anchored, count, static_count, names }
    Bloom<'_> { len, ignore, words }
    Labelled<'_> { dfa, labels, lists }
    Layer<'_> { marks, gaps, values, weight }
    Literal<'_> { scanner, bytes }
    Masked { offset, ignore, value }
    Nfa<'_> { alphabet, states, sets, edge, start, pinned, joins, main, look, look_depth, window }
    Paired<'_> { classes, class_count, states, cells }
    Backtracker<'_> { runs }
    Program<'_> { pattern, any, whole, finder, groups, facts }
    Repeat { set, min, max, bounded }
    Capacity { threads, frames }
    Run { set, ascii, min, max, greedy, exit, follow, idle }
    SetProgram<'_> { patterns, any, which, prefix, engine }
    Shuffled<'_> { columns, cells }
    Accelerators<'_> { index, sets }
    Tagged<'_> { dfa, actions, registers, lists, copies, slots, trace }
    Trace<'_> { waypoints, entries }
    IsMatch<'_> { recognizer, quick, shortcut }
    Wide<'_> { unit, layers, index, blocks, classes, words }
}

enums! {
    Anchored<'_> { Dfa(dfa), Tagged(tagged), Nfa(nfa, probe) }
    Context<'_> { Fixed(state), Symbol(states), Behind(behind) }
    Recognizer<'_> { Dfa(dfa), Glushkov(glushkov), Nfa(nfa), WholeNfa(nfa) }
    Lead<'_> { Empty, Exact(dfa), Prefixes(dfa), Bytes(set, most) }
    DfaForm<'_> { None, Shuffled(shuffled), Paired(paired), Fixed(fixed) }
    Retry<'_> { Next, AtStop, AfterRun(set) }
    Prefilter<'_> { Everywhere, Bloom(filter), Masked(bytes), Buckets(buckets), Run(set, len) }
    SetTable<'_> { Dfa(labelled), Nfa(nfa, entries) }
    Shortcut<'_> { None, Literal(literal), Candidates(plan), Repeat(repeat, plan), FromEnd(dfa) }
    Start<'_> { Width(width), Dfa(dfa), Glushkov(glushkov), Nfa(nfa) }
    Unanchored<'_> { Pinned, Dfa(dfa, start), Tagged(tagged), Nfa(nfa, filter) }
    Unit { Char, CharOrStray, Byte }
}

/// Being public and open to growth, this one cannot be matched exhaustively.
impl Emit for Engine {
    fn type_name() -> String {
        "Engine".into()
    }

    fn emit(&self, out: &mut Emitter) {
        out.write(&format!("Engine::{self:?}"));
    }
}
