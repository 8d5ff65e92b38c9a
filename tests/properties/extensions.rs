//! The syntax beyond `regex`, against the backtracker.

use baked_regex_compiler::syntax::parse;

use crate::support::backtracker::Backtracker;
use crate::support::baked::without_absent_tail;
use crate::support::check::{Case, OnPanic};
use crate::support::patterns::{Features, haystack_kind, pattern, searchable};
use crate::support::random::cases;
use crate::support::reference::Reference;
use crate::support::shape::is_fair;

fn check_with(count: usize, add: fn(Features) -> Features) {
    cases(count, 7, |random, size| {
        let kind = haystack_kind(random);
        let features = add(Features::plain(random, kind));
        let case = Case::random(random, kind, features, size);
        let haystacks = case.haystacks(random, 6, 0);
        case.check(random, &haystacks);
    });
}

#[test]
fn the_backtracker_agrees_with_the_pikevm() {
    cases(600, 10, |random, size| {
        let kind = haystack_kind(random);
        let features = Features::plain(random, kind);
        let pattern = pattern(random, features, size);
        let case = Case::new(&pattern, kind);
        let backtracker = Backtracker::new(&parse(&pattern, kind).unwrap(), kind);
        for haystack in case.haystacks(random, 6, 0) {
            let _note = OnPanic(|| format!("{pattern} on b\"{}\"", haystack.escape_ascii()));
            let answers = |reference: &dyn Reference| {
                let groups = reference.search(&haystack, 0).map(without_absent_tail);
                (groups, reference.earliest_end(&haystack, 0), reference.covers(&haystack))
            };
            assert_eq!(answers(&backtracker), answers(case.reference()));
        }
    });
}

#[test]
fn lookaround_agrees() {
    check_with(600, |features| Features { lookaround: true, ..features });
}

#[test]
fn backreferences_agree() {
    check_with(400, |features| Features { backreferences: true, ..features });
}

#[test]
fn backreferences_within_lookaround_agree() {
    check_with(250, |features| Features { lookaround: true, backreferences: true, ..features });
}

#[test]
fn atomic_groups_agree() {
    check_with(600, |features| Features { atomic: true, ..features });
}

#[test]
fn atomic_groups_among_other_syntax_agree() {
    check_with(200, |features| Features { atomic: true, lookaround: true, ..features });
    check_with(250, |features| Features { atomic: true, backreferences: true, ..features });
}

#[test]
fn reset_starts_and_groups_in_lookbehinds_agree() {
    check_with(400, |features| Features { moved_slots: true, ..features });
    check_with(100, |features| Features {
        moved_slots: true,
        atomic: true,
        lookaround: true,
        ..features
    });
}

#[test]
fn backreferences_to_any_group_agree() {
    let backtracking = |features| Features { backreferences: true, backtrack: true, ..features };
    cases(600, 7, |random, size| {
        let kind = haystack_kind(random);
        let [lookaround, atomic, moved_slots] = [2, 3, 4].map(|odds| random.one_in(odds));
        let features =
            Features { lookaround, atomic, moved_slots, ..Features::plain(random, kind) };
        let case = Case::random(random, kind, backtracking(features), size);
        let haystacks = case.haystacks(random, 6, 0);
        case.check(random, &haystacks);
    });
}

#[test]
fn shortcuts_respect_backreferences() {
    cases(200, 3, |random, size| {
        let kind = haystack_kind(random);
        let features = Features::plain(random, kind);
        let mut parts = [1, size, 1].map(|size| searchable(random, features, size));
        parts[0] = format!("(?<g>{})", parts[0]);
        parts[1] += random.word(r"\k<g> \k<g> (?i:\k<g>) \k<g>+ \K\k<g> (?!\k<g>)");
        parts.rotate_right(random.below(2));
        if is_fair(&parts.concat(), kind) {
            let case = Case::new(&parts.concat(), kind).referring_freely();
            let mut haystacks = case.haystacks(random, 2, 2);
            haystacks.retain(|haystack| haystack.len() < 100);
            case.check(random, &haystacks);
        }
    });
}

#[test]
fn shortcuts_respect_atomic_groups() {
    cases(200, 3, |random, size| {
        let kind = haystack_kind(random);
        let features = Features::plain(random, kind);
        let mut parts = [size, 1, 1].map(|size| searchable(random, features, size));
        parts[1] = format!("(?>{})", parts[1]);
        parts.rotate_left(random.below(3));
        let case = Case::new(&parts.concat(), kind);
        let mut haystacks = case.haystacks(random, 2, 2);
        haystacks.retain(|haystack| haystack.len() < 300);
        case.check(random, &haystacks);
    });
}

#[test]
fn graphemes_among_other_syntax_agree() {
    check_with(100, |features| Features { graphemes: true, lookaround: true, ..features });
}

#[test]
fn shortcuts_respect_lookaround() {
    cases(250, 3, |random, size| {
        let kind = haystack_kind(random);
        let features = Features { lookaround: true, ..Features::plain(random, kind) };
        let mut parts = [size, 1, 1].map(|size| searchable(random, features, size));
        parts[1] = format!("(?{}{})", random.word("= = ! <= <!"), without_groups(&parts[1]));
        if random.one_in(2) {
            parts[2].clear();
        }
        parts.rotate_left(random.pick(&[0, 0, 1, 2]));
        let case = Case::new(&parts.concat(), kind);
        let mut haystacks = case.haystacks(random, 2, 2);
        // The backtracker tries a lookbehind from every earlier position.
        haystacks.retain(|haystack| haystack.len() < 150);
        case.check(random, &haystacks);
    });
}

fn without_groups(pattern: &str) -> String {
    pattern.replace('(', "(?:").replace("(?:?", "(?")
}
