//! Every method on every engine against the references of the property tests. The input makes the
//! choices of their generators, so each run has a valid pattern and haystacks that nearly match it.
//! Some runs repeat pieces of those up to tens of kilobytes, which fills the engines' stores.
//!
//! `cargo +nightly fuzz run engines -- -len_control=0 -max_len=512 -max_total_time=600`
#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/properties/support/mod.rs"]
mod support;

use support::check::Case;
use support::fancy;
use support::patterns::{Features, haystack_kind, searchable};
use support::random::Random;
use support::realistic::Syntax;
use support::shape::is_fair;

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let random = &mut Random::Scripted(script);
    let kind = haystack_kind(random);
    let (plain, size) = (Features::plain(random, kind), 1 + random.below(8));
    // A long run takes as much time as dozens of others.
    let longest = random.one_in(8).then(|| random.pick(&[2_000, 6_000, 20_000, 50_000]));
    // The backtracker is too slow to search longer haystacks from many positions.
    let (case, long) = match random.below(5) {
        0 => (Case::random(random, kind, plain, size), 1),
        1 => match searchable(random, plain, size) {
            pattern if is_fair(&pattern, kind) => (Case::new(&pattern, kind), 2),
            _ => return,
        },
        2 => {
            let pattern = fancy::medley(random, size);
            fancy::check(random, &pattern);
            return;
        }
        3 => {
            use Syntax::*;
            let syntax = random.pick(&[Plain, Lookaround, MovedSlots, Backtracking]);
            (Case::realistic_for(random, kind, syntax, size.div_ceil(2)), 0)
        }
        _ => {
            let [lookaround, backreferences, graphemes, atomic] =
                [2, 2, 8, 2].map(|odds| random.one_in(odds));
            let [moved_slots, backtrack] = [4, 3].map(|odds| random.one_in(odds));
            let features = Features {
                lookaround,
                backreferences,
                graphemes,
                atomic,
                moved_slots,
                backtrack,
                ..plain
            };
            (Case::random(random, kind, features, size), 0)
        }
    };
    if let Some(longest) = longest {
        let (each_options, recipes) = (case.some_engines(random), case.recipes(random, 1));
        case.check_long(random, &each_options, &recipes, longest);
        return;
    }
    let haystacks = case.haystacks(random, 2, long);
    case.check(random, &haystacks);
});
