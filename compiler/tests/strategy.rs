//! The choices on which speed and size depend, for patterns of each kind.

use baked_regex_compiler::strategy::{
    Automaton, Candidates, Confirm, Cut, Lookback, Shortcut, Start, Strategy, Test, Unanchored,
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
        Shortcut::Candidates(plan) => *plan,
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
    assert!(is_whole_dfa(&large.find.anchored.sure) && !is_whole_dfa(&small.find.anchored.sure));

    for strategy in strategies(&pattern, Options { size_limit: Some(4096), ..Options::default() }) {
        assert!(!is_whole_dfa(&strategy.find.anchored.sure));
    }
}

#[test]
fn a_scan_that_seldom_stops_spares_the_large_tables() {
    let strategy = large("BEGIN(.{0,300})END");
    assert!(strategy.find.anchored.bet.is_some() && !is_whole_dfa(&strategy.find.anchored.sure));
}

#[test]
fn a_pattern_too_large_to_stream_on_the_nfa_keeps_its_dfa() {
    assert!(is_whole_dfa(&large("^#[a-z]{0,2500}[a-z]?!").is_match.recognizer));
}

#[test]
fn an_exploding_pattern_keeps_its_likeliest_states_unless_glushkov_is_as_quick() {
    let filters = |pattern| match large(pattern).find.unanchored {
        Unanchored::Filtered(_, plan) => plan.filters,
        other => panic!("{pattern} has {other:?}"),
    };
    assert!(matches!(filters(r"[a-z]*e[a-z]{24}[0-9]")[..], [Automaton::Glushkov(_)]));
    let wide = filters(r"(?:\w+ ?)*e.{0,200}t[a-z]{24}");
    assert!(matches!(&wide[..], [Automaton::Dfa(table), Automaton::Glushkov(_)] if table.partial));
}

#[test]
fn what_streams_with_no_room_on_a_small_target_does_on_a_large_one() {
    for pattern in [r"^(?:Acme|ACME)[ _]([^;/]{1,100}?) Linux", r"Agent/.{1,100}; (\d+)"] {
        let [large, small] = strategies(pattern, Options::default());
        assert!(is_whole_dfa(&small.is_match.recognizer), "{pattern}");
        assert!(is_whole_dfa(&large.is_match.recognizer), "{pattern}");
    }
}

#[test]
fn a_good_scan_within_the_pattern_takes_no_room_from_its_stream() {
    for pattern in
        [r"[a-z]+(?:Foo|Bar\d|\wqux)[a-z]{1,1000} \s", r"\d+[a-f0-9]{1,1000}.{2,64}\p{L}{1,1000}; "]
    {
        assert!(is_whole_dfa(&large(pattern).is_match.recognizer), "{pattern}");
    }
}

#[test]
fn a_small_target_gets_a_dfa_that_only_fits_once_it_is_minimized() {
    let pattern = r"(?:a|to|in)\w{1,100}\w{3}[^/]\*\*[^;]{0,300}?";
    let [_, small] = strategies(pattern, Options::default());
    assert!(is_whole_dfa(&small.is_match.recognizer));
}

#[test]
fn a_pattern_that_fits_its_limits_only_as_it_is_written_is_accepted() {
    let options = Options { dfa_only: true, size_limit: Some(1024), ..Options::default() };
    assert!(is_whole_dfa(&strategies(r"\s*.+.{40}", options)[1].find.anchored.sure));
}

#[test]
fn a_limit_on_scratch_gives_a_pattern_its_large_tables() {
    let options = Options { scratch_limit: Some(4096), ..Options::default() };
    assert!(is_whole_dfa(&strategies("BEGIN(.{0,300})END", options)[0].find.anchored.sure));
}

#[test]
fn a_list_of_words_is_scanned_for_however_common_their_first_letters_are() {
    let plan = first_scan(r"(?m)^[ \t]*(?:else|assert|import|try|raise|next|open)\b");
    assert!(!matches!(plan.cut.lookback, Lookback::None), "{plan:?}");
}

#[test]
fn two_bytes_are_not_trusted_to_be_rare_together() {
    let test = &first_scan("coding[:=]").cut.prefilter.test;
    assert!(matches!(test, Test::Masked(probes) if probes.len() > 2), "{test:?}");
}

#[test]
fn each_thing_that_a_match_needs_is_scanned_for() {
    let plan = first_scan(r#"\b(?:key|label)\s*=\s*"([^"]+)""#);
    assert_eq!(plan.others.len(), 2);
}

#[test]
fn a_required_literal_is_found_inside_choices_and_repeats() {
    for pattern in [r"\w+ error|\w+ fault", r"(?:[a-z]+ingly)+", r"\s*(?:\w+=QUIT|\d+ STOP)"] {
        let Cut { prefilter, lookback, .. } = first_scan(pattern).cut;
        assert!(matches!(prefilter.test, Test::Masked(_) | Test::Teddy(_)), "{pattern}");
        assert!(!matches!(lookback, Lookback::None), "{pattern}");
    }
}

#[test]
fn a_byte_that_the_pattern_repeats_is_not_trusted_to_be_rare() {
    let Test::Masked(probes) = &first_scan("z{24}y").cut.prefilter.test else { panic!() };
    assert!(probes.iter().any(|probe| probe.value == b'y'));
}

#[test]
fn many_names_after_a_common_byte_are_confirmed_by_a_filter() {
    let pattern = format!("; {{0,2}}(?:{})", words(60, 6));
    assert!(matches!(first_scan(&pattern).cut.prefilter.confirm, Confirm::Bloom(_)));
}

#[test]
fn a_filter_tells_a_miss_before_the_pikevm_is_asked() {
    let groups = large(r"^(\w+)\s*(\S*)=.{20}x").groups.unwrap();
    assert!(groups.bet.is_some() && groups.filter.is_some(), "{groups:?}");
}

#[test]
fn only_a_short_program_on_a_large_target_is_unrolled() {
    let unrolls = |pattern: &str, options: Options| {
        let strategies = strategies(pattern, Options { unroll: true, ..options });
        strategies.map(|it| it.groups.and_then(|groups| groups.bet).is_some_and(|bet| bet.unroll))
    };
    assert_eq!(unrolls(r"(\w+)=(\d+)", Options::default()), [true, false]);
    assert_eq!(
        unrolls(r"(\w+)=(\d+)", Options { dfa_only: true, ..Options::default() }),
        [false; 2]
    );
    assert_eq!(unrolls(&"([a-z]+);".repeat(200), Options::default()), [false; 2]);
}

#[test]
fn a_pattern_that_matches_everywhere_needs_no_way_back() {
    assert!(matches!(large(".*").find.unanchored, Unanchored::Ends(_, Start::Floor)));
    assert!(!matches!(large(r"\b.*").find.unanchored, Unanchored::Ends(_, Start::Floor)));
}

#[test]
fn a_dfa_rules_out_starts_before_many_alternatives_are_tried() {
    let rule = |it| format!("[a-{it}]{it}.*{it}.{{14}}");
    let rules: Vec<String> = ('b'..='k').map(rule).collect();
    assert!(large(&rules.join("|")).find.anchored.opening.is_some());
    assert!(large(&rules[0]).find.anchored.opening.is_none());
}

#[test]
fn a_run_that_gives_back_in_vain_has_no_instruction_for_it() {
    let instructions = |pattern| large(pattern).bet().unwrap().instructions();
    assert_eq!(instructions("=([a-z]+)"), instructions("=([a-z]+);"));
    assert!(instructions("(?:a+|b)*(c)") < instructions("(?:a{2,}|b)*(c)"));
}

#[test]
fn names_that_are_a_few_too_many_to_tell_apart_keep_their_first_letters() {
    let names: Vec<String> = words(52, 6)
        .split('|')
        .zip(b"ABCDEFGHIJKLM".iter().cycle())
        .map(|(it, &first)| format!("{}{it}", first as char))
        .collect();
    let scan = first_scan(&format!(r"\b(?:{})", names.join("|"))).cut.prefilter;
    assert!(matches!(scan.test, Test::Teddy(_)), "{scan:?}");
}

#[test]
fn the_search_goes_on_from_the_scan_of_a_short_line() {
    assert!(large(r"(\w+)=(\d+)").find.bounds.finds_candidates);
    assert!(!large(r"^(.+)@(.+)\.").find.bounds.finds_candidates);
}

#[test]
fn a_scan_goes_by_all_of_a_fixed_start() {
    let cut = first_scan("GA[AT]TC[ACGT]{2}G[AG]C").cut;
    assert!(matches!(&cut.prefilter.test, Test::Masked(probes) if probes.len() > 2), "{cut:?}");
}
