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

/// For types whose constructors choose a loop, which is private.
macro_rules! constructors {
    ($($name:ident($($field:ident),*))*) => {$(
        impl Emit for $name<'_> {
            fn type_name() -> String {
                stringify!($name).into()
            }

            fn emit(&self, out: &mut Emitter) {
                out.write(concat!(stringify!($name), "::new("));
                $(
                    Emit::emit(&self.$field, out);
                    out.write(",");
                )*
                out.write(")");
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
    Accelerators<'_> { index, sets }
    Alphabet<'_> { bytes, first, other, wide }
    Anchored<'_> { opening, bet, required, filter, sure }
    Alternation<'_> { alphabet, finder, first, pattern, dense }
    Backtracker<'_> { sets, code, data, registers, optional_groups }
    Behind<'_> { cells, starts, resets, reach }
    Bloom<'_> { lens, ignore, words }
    Bounds<'_> { min_len, spare_len, first, last, scan, finds_candidates }
    Bucket { offset, low, high }
    ByteSet<'_> { table }
    Candidates<'_> { cut, openers, starts, first_decides, tail, verify, others, from_end }
    Capacity { threads, frames }
    ClassSets<'_> { alphabet, bitmaps, edge }
    Cut<'_> { prefilter, offset, lookback }
    Dfa<'_> { alphabet, cells, wide, states, unmatched, accepting, accepting_count, start, context, accelerators }
    EachStart<'_> { anchored, alphabet, starters }
    Facts { engine, find_engine, captures_engine, states, table_bytes, scratch_bytes, min_len, max_len }
    Filtered<'_> { filters, rate, lookback, starts }
    Fixed<'_> { low, high, allowed }
    Glushkov<'_> { alphabet, words, stored_len, rows, jumps }
    Grams<'_> { ignore, factor, entries }
    Groups<'_> { find, anchored, amendments, count, static_count, names }
    Labelled<'_> { dfa, labels, lists }
    Index<'_> { blocks, keys, classes }
    Layer<'_> { marks, gaps, values, weight }
    Lexer<'_> { alphabet, two_bytes, firsts, contexts, columns, cells, states, loops }
    Literals<'_> {
        prefilter, key_lens, heads, triggers, members, words, word_count, reach, anchored, text, cost
    }
    Masked { offset, ignore, value }
    Member<'_> { pattern, cost, any, finder }
    Nfa<'_> { sets, states, wide, anchored, joins, main, look, look_depth, crowded, window }
    Paired<'_> { classes, class_count, states, cells }
    Program<'_> { pattern, any, whole, find, groups, facts }
    Ranges<'_> { rows }
    Repeat<'_> { ranges, min, max, bounded }
    SetEngines { any, which, longest, find }
    SetFind<'_> { literals, alternations }
    SetPrefix<'_> { lexer, tables, alone, words }
    SetProgram<'_> { patterns, any, which, longest, find, stream, engines }
    Shared<'_> { table, members }
    Shuffled<'_> { columns, cells }
    Starts<'_> { bytes, looping }
    Tagged<'_> { dfa, actions, registers, lists, copies, slots }
    Team<'_> { shared, alone }
    Which<'_> { min_len, literals, teams, rest }
    Wide<'_> { unit, layers, index, classes, words }
    Words<'_> { text, assertions }
}

constructors! {
    Amendments(reset, marks, rewinds)
    Filter(automaton)
    Find(bounds, shortcut, anchored, unanchored, amendments)
    IsMatch(bounds, recognizer, form, bets)
    Matcher(automaton)
    Prefilter(test, confirm, rare)
    Reverse(automaton)
}

enums! {
    Automaton<'_> { Dfa(dfa), Tagged(tagged), Glushkov(glushkov), Nfa(nfa), Backtracker(code) }
    Confirm<'_> { None, Words(words), Bloom(filter) }
    Context<'_> { Fixed(state), Symbol(states), Behind(behind) }
    DfaForm<'_> { None, Shuffled(shuffled), Paired(paired), Fixed(fixed) }
    FullMatch<'_> { Recognizer(search), Anchored(matchers) }
    Lookback<'_> { None, Dfa(dfa), Bytes(set, most) }
    Recognizer<'_> { Dfa(dfa), Glushkov(glushkov), Nfa(nfa), EachStart(search) }
    Reset { After(bytes), Marked(first, end) }
    SetPrefilter<'_> { Everywhere, Vector(prefilter), Grams(grams) }
    SetRecognizer<'_> { Empty, Dfa(table), Nfa(nfa), TooLarge, Backtracking }
    Shortcut<'_> { None, Candidates(plan), FromEnd(dfa) }
    Start<'_> { Floor, Width(width), Reverse(reverse) }
    Test<'_> { Masked(bytes), Teddy(buckets), Run(first, later, len, in_characters), Bloom(filter) }
    Unanchored<'_> { AtStart, Ends(forward, start), Spans(matcher, filter), Filtered(nfa, plan), EachStart(search) }
    Unit { Char, CharOrStray, Byte }
    Verify<'_> { Anchored, Literal(bytes), One(set), Repeat(repeat) }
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
