//! The choices on which speed and size depend, for patterns of each kind.

use baked_regex_compiler::strategy::{
    Automaton, Candidates, Confirm, Lead, Shortcut, Strategy, Test, Unanchored,
};
use baked_regex_compiler::{Arena, Options, Target, compile};

/// The strategies for large and for small targets.
fn strategies(pattern: &str, options: Options) -> [Strategy; 2] {
    let arena = Arena::new();
    Target::ALL
        .map(|target| compile(&arena, pattern, &Options { target, ..options }).unwrap().strategy)
}

fn large(pattern: &str) -> Strategy {
    strategies(pattern, Options::default())[0].clone()
}

fn first_scan(pattern: &str) -> Candidates {
    match large(pattern).find.shortcut {
        Shortcut::Candidates(mut plans) => plans.remove(0),
        other => panic!("{pattern:.60} has {other:?}"),
    }
}

fn is_whole_dfa(automaton: &Automaton) -> bool {
    matches!(automaton, Automaton::Dfa(table) if !table.partial)
}

/// Distinct words of `len` letters, as alternatives.
fn words(count: u64, len: u32) -> String {
    let word = |number: u64| -> String {
        let scrambled = (number + 1) * 2_654_435_761 % 26u64.pow(len);
        (0..len).map(|place| (b'a' + (scrambled / 26u64.pow(place) % 26) as u8) as char).collect()
    };
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

#[test]
fn only_a_large_target_takes_a_large_table_and_only_by_default() {
    let pattern = format!("(?:{})[a-z]*|e", words(700, 5));
    let [large, small] = strategies(&pattern, Options::default());
    assert!(is_whole_dfa(&large.find.anchored[0]) && !is_whole_dfa(&small.find.anchored[0]));

    for strategy in strategies(&pattern, Options { size_limit: Some(4096), ..Options::default() }) {
        assert!(!is_whole_dfa(&strategy.find.anchored[0]));
    }
}

#[test]
fn a_scan_that_seldom_stops_spares_the_large_tables() {
    let strategy = large("BEGIN(.{0,300})END");
    assert!(matches!(strategy.find.anchored[0], Automaton::Backtracker(_)));
}

#[test]
fn a_pattern_too_large_to_stream_on_the_nfa_keeps_its_dfa() {
    assert!(is_whole_dfa(&large("^#[a-z]{0,2500}[a-z]?!").is_match.recognizer));
}

#[test]
fn an_exploding_pattern_with_no_scan_keeps_its_shallow_states() {
    let shallow =
        |test: &Test| matches!(test, Test::Automaton(Automaton::Dfa(table)) if table.partial);
    let Shortcut::Candidates(plans) = large(r"[ab]*a[ab]{24}[a-z]").find.shortcut else { panic!() };
    assert!(plans.iter().any(|plan| shallow(&plan.prefilter.test)));
}

#[test]
fn a_required_literal_is_found_inside_choices_and_repeats() {
    for pattern in [r"\w+ error|\w+ fault", r"(?:[a-z]+ingly)+", r"\s*(?:\w+=QUIT|\d+ STOP)"] {
        let Candidates { prefilter, lead, .. } = first_scan(pattern);
        assert!(matches!(prefilter.test, Test::Masked(_) | Test::Teddy(_)), "{pattern}");
        assert!(!matches!(lead, Lead::Empty), "{pattern}");
    }
}

#[test]
fn a_byte_that_the_pattern_repeats_is_not_trusted_to_be_rare() {
    let Shortcut::Candidates(plans) = large("z{24}y").find.shortcut else { panic!() };
    let Test::Masked(probes) = &plans[0].prefilter.test else { panic!() };
    assert!(probes.iter().any(|probe| probe.value == b'y'));
}

#[test]
fn many_names_after_a_common_byte_are_confirmed_by_a_filter() {
    let pattern = format!("; {{0,2}}(?:{})", words(60, 6));
    assert!(matches!(first_scan(&pattern).prefilter.confirm, Confirm::Bloom(_)));
}

#[test]
fn a_dfa_tells_a_miss_before_ambiguous_loops_are_tried() {
    let options = Options { size_limit: Some(4096), ..Options::default() };
    let [strategy, _] = strategies(r"^(?:\s+|#.*\n|<(?s:.)*?>)*('''[^']*'''|!\w[^!]*!);?", options);
    assert!(!matches!(strategy.groups[0], Automaton::Backtracker(_)), "{:?}", strategy.groups[0]);
}

#[test]
fn a_pattern_that_matches_everywhere_needs_no_way_back() {
    assert!(matches!(large(".*").find.unanchored, Unanchored::Everywhere(_)));
    assert!(!matches!(large(r"\b.*").find.unanchored, Unanchored::Everywhere(_)));
}
