//! Every method on every engine against the references of the property tests. The input makes the
//! choices of their generators, so each run has a valid pattern and haystacks that nearly match it.
//!
//! `cargo +nightly fuzz run engines -- -len_control=0 -max_len=512 -max_total_time=600`
#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/properties/support/mod.rs"]
mod support;

use support::check::{Case, is_fair};
use support::fancy;
use support::patterns::{Features, haystack_kind, searchable};
use support::random::Random;

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let random = &mut Random::Scripted(script);
    let kind = haystack_kind(random);
    let (plain, size) = (Features::plain(random, kind), 1 + random.below(8));
    // The backtracker is too slow for long haystacks.
    let (case, long) = match random.below(4) {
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
    let haystacks = case.haystacks(random, 2, long);
    case.check(random, &haystacks);
});
