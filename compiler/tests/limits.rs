//! Patterns at and past each limit get an answer, and never overflow the compiler's stack.
//!
//! The parser's own limits are pinned at their exact values in `syntax/limits.rs`.

use baked_regex_compiler::limits::{
    BACKREFERENCE_VALUES, GROUPS, LOOK_NESTING, MAX_SCRATCH_LIMIT, MAX_SIZE_LIMIT, NESTING,
    PATTERN_BYTES, SET_PATTERNS,
};
use baked_regex_compiler::{Arena, Error, ErrorKind, Options, Part, compile, compile_set};

type Found = Option<(usize, usize)>;

/// Compiles on a thread with 2 MB of stack, and finds the first match in `haystack`.
fn find(pattern: &str, options: Options, haystack: &str) -> Result<Found, Error> {
    let task = || {
        let arena = Arena::new();
        Ok(compile(&arena, pattern, &options)?.program.find.find(haystack.as_bytes(), 0))
    };
    let small = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| small.spawn_scoped(scope, task).unwrap().join().unwrap())
}

#[track_caller]
fn assert_finds(pattern: &str, haystack: &str, span: (usize, usize)) {
    assert_eq!(find(pattern, Options::default(), haystack), Ok(Some(span)), "{pattern:.60}");
}

/// The kind of the error, whose message must say that a limit is passed.
#[track_caller]
fn passed_limit(pattern: &str, options: Options) -> ErrorKind {
    let Err(error) = find(pattern, options, "") else { panic!("accepted {pattern:.60}") };
    let text = error.render(pattern);
    assert!(text.lines().next().unwrap().contains("limit") && text.len() < 1000, "{text:.1000}");
    error.kind
}

#[track_caller]
fn assert_refused(pattern: &str, kind: ErrorKind) {
    assert_eq!(passed_limit(pattern, Options::default()), kind, "{pattern:.60}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

/// Distinct words of six letters, with no pattern among them.
fn words(count: u64) -> Vec<String> {
    let word = |number: u64| {
        let scrambled = (number + 1) * 2_654_435_761 % 26u64.pow(6);
        (0..6).map(|place| (b'a' + (scrambled / 26u64.pow(place) % 26) as u8) as char).collect()
    };
    (0..count).map(word).collect()
}

#[test]
fn the_parsers_limits_stop_a_compilation() {
    assert_refused(&nested("(", "a", ")", 20_000), ErrorKind::NestingTooDeep);
    assert_refused(&nested("[", "a", "]", 20_000), ErrorKind::NestingTooDeep);
    assert_refused(&nested("(?=", "a", ")", LOOK_NESTING + 1), ErrorKind::LookNestingTooDeep);
    assert_refused(&"a".repeat(PATTERN_BYTES + 1), ErrorKind::PatternTooLong);
    assert_refused(&"(a)".repeat(GROUPS + 1), ErrorKind::TooManyGroups);
    assert_refused("a{1000001}", ErrorKind::RepeatTooLarge);
}

#[test]
fn every_kind_of_node_compiles_at_the_nesting_limit() {
    for (open, close) in [("(", ")"), ("(b|c?", ")"), ("(?:b?", "|c)"), ("[", "]"), ("", "+")] {
        assert_finds(&nested(open, "a", close, NESTING - 1), "-a-", (1, 2));
    }
    for close in [")*", ")+?", ")?", "){1}", r"|\b\X)+"] {
        assert_finds(&nested("(", "a", close, NESTING / 2), "a", (0, 1));
    }
    let depth = NESTING - LOOK_NESTING;
    for (look, span) in [("(?=", (0, 0)), ("(?!", (0, 0)), ("(?<=", (2, 2)), ("(?<!", (2, 2))] {
        let looks = nested(look, &nested("(?:c|", "ab", ")", depth), ")", LOOK_NESTING);
        assert_finds(&looks, "ab", span);
    }
    assert_finds(&format!("([ab]){}", nested("(c|", r"\1", ")", NESTING)), "abb", (1, 3));
}

#[test]
fn repeats_that_multiply_pass_the_size_limit() {
    for pattern in
        ["((a{1000}){1000}){1000}", r"(?:\X{1000}){1000}", "(?:(?=a{999}b{999}){2}c{999}){999}"]
    {
        assert_refused(pattern, ErrorKind::NfaTooLarge);
    }
    assert_refused(&nested("(?:", "a", "){2}", NESTING / 2), ErrorKind::NfaTooLarge);
    assert_refused(&"a".repeat(PATTERN_BYTES), ErrorKind::NfaTooLarge);
}

#[test]
fn repeats_of_nothing_cost_nothing() {
    assert_finds(&nested("(?:", r"\b", "){100000}", 100), "-a", (1, 1));
    assert_finds("(?:(?:a{100000}){100000}){0}b", "ab", (1, 2));
}

#[test]
fn an_alternation_of_40_000_words_compiles() {
    let words = words(40_000);
    assert_finds(&words.join("|"), &format!("- {} -", words[31_415]), (2, 8));
}

#[test]
fn a_long_list_in_any_order_and_with_a_few_patterns_needs_little_scratch() {
    let mut list = words(10_000);
    let prefixes: Vec<String> = list.iter().step_by(7).map(|word| word[..2].into()).collect();
    list.splice(5000..5000, prefixes);
    list.insert(2500, "colou?r[0-9]".into());
    assert_finds(&list.join("|"), "-- colour7", (3, 10));
}

#[test]
fn a_backreference_may_have_as_many_values_as_the_limit() {
    let class = |len: usize| format!(r"([\u{{4E00}}-\u{{{:X}}}])\1", 0x4E00 + len - 1);
    assert_finds(&class(BACKREFERENCE_VALUES), "一丁丁", (3, 9));
    for pattern in [&class(BACKREFERENCE_VALUES + 1), r"(a+)\1", r"(a\1?)+", r"([ab]{99999})\1"] {
        let error = find(pattern, Options::default(), "").unwrap_err();
        assert_eq!(error.kind, ErrorKind::BackreferenceUnbounded, "{pattern}");
    }
}

#[test]
fn backreferences_that_multiply_pass_the_size_limit() {
    for pattern in [
        r"([a-z])([a-z])([a-z])([a-z])([a-z])\1\2\3\4\5",
        r"([a-z]{2}).{4000}\1",
        r"(a{50000})\1{50000}",
        r"(a{1000})((?i:\1))\2",
    ] {
        assert_refused(pattern, ErrorKind::BackreferencesTooLarge);
    }
}

#[test]
fn long_chains_of_loops_lookbehinds_and_references_get_an_answer() {
    assert_finds(&format!("{}c", "(?:a|b?)*".repeat(500)), "-abc", (1, 4));
    assert_finds(&format!("{}c", "(?<!xy.*)".repeat(500)), "xy c\nc", (5, 6));
    assert_finds(&format!(r"(b{})\1", "(?:a{0,100000}){0}".repeat(2000)), "abb", (1, 3));
    let (groups, references): (String, String) =
        (0..250).map(|group| (format!("(?<g{group}>a)"), format!(r"\k<g{group}>"))).unzip();
    assert_refused(&format!("{groups}b{{100000}}{references}"), ErrorKind::BackreferencesTooLarge);
}

#[test]
fn too_many_distinct_classes_pass_a_limit() {
    let ranges: String = ('\u{4E00}'..'\u{7000}').map(|last| format!("[一-{last}]")).collect();
    assert_refused(&ranges, ErrorKind::ClassesTooLarge);
}

#[test]
fn an_anchored_length_check_needs_little_scratch() {
    assert_finds("^.{1,65535}$", "héllo", (0, 6));
}

#[test]
fn more_threads_than_there_is_room_for_still_give_the_match() {
    let run = "a".repeat(9000);
    let slowest = Options {
        without: &[Part::Prefilter, Part::PartialDfa, Part::Backtracker],
        ..Options::default()
    };
    assert_eq!(find("a[ab]{8500}c", slowest, &format!("{run}c")), Ok(Some((499, 9001))));
    assert_finds("a{300000}", &format!("-{}", "a".repeat(300_001)), (1, 300_001));
    assert_finds("BEGIN(.{0,40000})END", &format!("BEGIN BEGIN{run}END END"), (0, 9018));
}

#[test]
fn scratch_past_its_limit_is_refused_until_the_option_allows_it() {
    let pattern = "(?=ab)a[ab]{20000}c";
    let ErrorKind::ScratchLimit { needed, limit } = passed_limit(pattern, Options::default())
    else {
        panic!("another limit came first");
    };
    assert!(needed > limit);
    let raised = Options { scratch_limit: Some(4 * needed), ..Options::default() };
    assert!(compile(&Arena::new(), pattern, &raised).is_ok());
}

#[test]
fn options_have_limits() {
    let size = Options { size_limit: Some(MAX_SIZE_LIMIT + 1), ..Options::default() };
    let scratch = Options { scratch_limit: Some(MAX_SCRATCH_LIMIT + 1), ..Options::default() };
    for (options, option, limit) in
        [(size, "size_limit", MAX_SIZE_LIMIT), (scratch, "scratch_limit", MAX_SCRATCH_LIMIT)]
    {
        assert_eq!(passed_limit("a", options), ErrorKind::OptionTooLarge { option, limit });
    }
}

#[test]
fn dfa_only_blames_the_repeat_that_explodes() {
    let (pattern, options) = ("x{2}a.{0,200}b", Options { dfa_only: true, ..Options::default() });
    let error = find(pattern, options, "").unwrap_err();
    assert!(matches!(error.kind, ErrorKind::NoSmallDfa { repeat: true, .. }), "{error:?}");
    assert!(".{0,200}".ends_with(&pattern[error.span.start..error.span.end]), "{error:?}");
}

#[test]
fn a_set_may_have_as_many_patterns_as_the_limit() {
    let (arena, words) = (Arena::new(), words(SET_PATTERNS as u64 + 1));
    let patterns: Vec<&str> = words.iter().map(String::as_str).collect();
    let set = compile_set(&arena, &patterns[..SET_PATTERNS], &Options::default()).unwrap();
    assert_eq!(set.program.longest.longest(patterns[1000].as_bytes(), 0), Some((1000, 6)));
    let error = compile_set(&arena, &patterns, &Options::default()).unwrap_err();
    assert_eq!((error.kind, error.pattern), (ErrorKind::TooManyPatterns, SET_PATTERNS));
}

#[test]
fn an_empty_loop_does_not_charge_the_stack_for_every_choice_of_the_pattern() {
    assert_finds("(?:a?b?)*(.){1,4096}x", "abcx", (0, 4));
    assert_finds("(.){1,4096}(?:a?b?)*x", "cabx", (0, 4));
}

#[test]
fn word_lists_in_a_row_compile() {
    let words = words(4500);
    let lists: Vec<String> =
        words.chunks(1500).map(|list| format!("(?:{})", list.join("|"))).collect();
    let haystack = format!("- {} {}\t{}", words[7], words[1507].to_uppercase(), words[4499]);
    assert_finds(&format!("(?i){}", lists.join(r"\s+")), &haystack, (2, 22));
}

#[test]
fn a_text_that_a_lookaround_forgets_needs_backtracking() {
    for (pattern, haystack, found) in [
        (r"(?<=([ab])(?!\1).)c", "aacabc", (5, 6)),
        (r"(?<=(a)(?=\1))", "baa", (2, 2)),
        (r"^(?:(?=(a)a|\1b).)+", "aab", (0, 2)),
        (r"^(?:(?=(b)?\1?a).){2}(?!b)", "bbaa", (0, 2)),
    ] {
        let error = find(pattern, Options::default(), "").unwrap_err();
        assert_eq!(error.kind, ErrorKind::BackreferenceWithinLook, "{pattern}");
        let options = Options { backtrack: true, ..Options::default() };
        assert_eq!(find(pattern, options, haystack), Ok(Some(found)), "{pattern}");
    }
    // Here each round sets the group before it is read, or no round keeps it.
    assert_finds(r"(?:(?=([ab])\1).)+", "baaab", (1, 3));
    assert_finds(r"(?:(?!(a)?\1).)+", "aab", (1, 3));
    assert_finds(r"(?<!([ab])\1)c", "aacabc", (5, 6));
}

#[test]
fn a_lookbehind_may_vary_before_its_first_group() {
    assert_finds("(?<=(?:^|,+)(a))x", "bax,ax", (5, 6));
}
