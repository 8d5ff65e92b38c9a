//! Every search plan, on haystacks long enough to use it and on those that defeat it.

use std::collections::BTreeSet;

use baked_regex_compiler::Compiled;
use baked_regex_compiler::strategy::{
    Automaton, Confirm, DfaForm, FullMatch, Lookback, Shortcut, Start, Strategy, Test, Unanchored,
    Verify,
};
use baked_regex_compiler::tree::Haystack;
use baked_regex_runtime::engine::{Context, Recognizer, Unit};

use crate::support::check::Case;
use crate::support::patterns::{Features, haystack_kind, searchable};
use crate::support::random::{Draw, Random, cases};

/// Names the variants of each enum. The matches are exhaustive, so a new variant must be listed,
/// and then some pattern must reach it.
macro_rules! variants {
    ($($type:ty as $enum:ident: $($variant:ident)*;)*) => {
        const VARIANTS: &[&str] = &[$($(concat!(stringify!($enum), "::", stringify!($variant)),)*)*];
        $(impl Variant for $type {
            fn name(&self) -> &'static str {
                match self {
                    $($enum::$variant { .. } => concat!(stringify!($enum), "::", stringify!($variant)),)*
                }
            }
        })*
    };
}

trait Variant {
    fn name(&self) -> &'static str;
}

variants! {
    Shortcut as Shortcut: None Candidates FromEnd;
    Test as Test: Masked Teddy Run Bloom;
    Confirm as Confirm: None Words Bloom;
    Lookback as Lookback: None Dfa Bytes;
    Verify as Verify: Anchored Literal One Repeat;
    Unanchored as Unanchored: AtStart Ends Spans Filtered EachStart;
    Start as Start: Floor Width Reverse;
    Automaton as Automaton: Dfa Glushkov Nfa Backtracker;
    FullMatch as FullMatch: SameAsIsMatch Recognizer Anchored;
    DfaForm as DfaForm: Shuffled Paired Fixed;
    Context<'_> as Context: Fixed Symbol Behind;
    Unit as Unit: Char CharOrStray Byte;
}

/// Defines the list of what else some pattern must reach, and the test for each.
macro_rules! features {
    (|$strategy:ident| $($name:literal if $condition:expr;)*) => {
        const FEATURES: &[&str] = &[$($name),*];
        fn features_in($strategy: &Strategy) -> Vec<&'static str> {
            [$($condition.then_some($name)),*].into_iter().flatten().collect()
        }
    };
}

features! { |it|
    "a partial DFA" if matches!(&it.find.unanchored, Unanchored::Filtered(_, plan)
        if matches!(&plan.filters[0], Automaton::Dfa(table) if table.partial));
    "two filters" if matches!(&it.find.unanchored, Unanchored::Filtered(_, plan) if plan.filters.len() > 1);
    "a crowded PikeVM" if matches!(&it.find.anchored.sure, Automaton::Nfa(_, scratch) if scratch.crowded.is_some());
    "a DFA before the backtracker" if it.find.anchored.opening.is_some();
    "a filter between the backtracker's tries" if it.find.anchored.filter.is_some() && it.find.anchored.bet.is_some();
    "a scan for a line break" if matches!(&it.find.shortcut, Shortcut::Candidates(plan) if plan.tail > 0);
    "other scans" if matches!(&it.find.shortcut, Shortcut::Candidates(plan) if !plan.others.is_empty());
    "a scan or else the end" if matches!(&it.find.shortcut, Shortcut::Candidates(plan) if plan.from_end.is_some());
    "a last byte" if it.find.bounds.last.is_some();
    "a prefix that is one run" if matches!(&it.find.shortcut, Shortcut::Candidates(plan)
        if plan.first_decides && matches!(plan.cut.lookback, Lookback::Bytes(..)));
}

fn variants_in(compiled: &Compiled) -> Vec<&'static str> {
    let (strategy, find) = (&compiled.strategy, &compiled.strategy.find);
    let mut names = features_in(strategy);
    names.extend([find.shortcut.name(), find.unanchored.name(), strategy.full_match.name()]);
    names.extend([find.anchored.sure.name(), strategy.is_match.recognizer.name()]);
    if let Shortcut::Candidates(plan) = &find.shortcut {
        names.extend([plan.cut.prefilter.confirm.name(), plan.cut.prefilter.test.name()]);
        names.extend([plan.cut.lookback.name(), plan.verify.name()]);
    }
    if let Unanchored::Ends(_, start) = &find.unanchored {
        names.push(start.name());
    }
    names.extend(strategy.is_match.form.as_ref().map(Variant::name));
    if let Recognizer::Dfa(dfa) = compiled.program.any.recognizer {
        names.push(dfa.context.name());
        names.extend(dfa.alphabet.wide.map(|wide| wide.unit.name()));
    }
    names
}

/// More words than a vector scan can tell apart.
fn word_list(random: &mut Random, count: usize) -> String {
    let (shortest, letters) = (3 + random.below(7), "a c d e h i k l n o r s t u 0 @ é");
    let mut word = |_| (0..shortest + random.below(3)).map(|_| random.word(letters)).collect();
    let words: Vec<String> = (0..count).map(&mut word).collect();
    let (before, after) =
        (random.word(r"(?:) (?:) (?i) \b [a-z] \w+"), random.word(r"{1} \b s? +"));
    format!("{before}({}){after}", words.join("|"))
}

/// Patterns for the plans that random ones seldom get.
const RARE: &str = r"^[0-9a-f]{8}-[0-9]{4}$ [ab]{20}a[ab]*c [ab]{20}a[ab]*c\b (?<=ab)c+
    (?:(?=ab).)+@x (\w+)@\1 (?m)[a-z]+$ (?m)^(\w+)[\t\x20]+$ [a-c]{3}\b.{0,20}\d.{12}[a-e]
    ^(\w+)=.{0,30}a.{12}x [a-z]+@\w*=\d @(.*)$ [,;é]
    \wa.*a.{14}|\Sb.*b.{14}|\Dc.*c.{14}|.d.*d.{14}|[a-z]e.*e.{14}|[a-y]f.*f.{14}|[a-x]x.*x.{14}|[a-w]y.*y.{14}";

/// Checks random patterns, and returns the plans that none of them has reached.
fn check_plans(draw: Draw) -> BTreeSet<&'static str> {
    let mut missing: BTreeSet<_> = VARIANTS.iter().chain(FEATURES).copied().collect();
    let mut check = |random: &mut Random, case: Case, longest: usize| {
        let mut haystacks = case.haystacks(random, 2, 5);
        haystacks.retain(|haystack| haystack.len() <= longest);
        case.check_and_visit(random, &haystacks, |compiled| {
            let reached = variants_in(compiled);
            missing.retain(|name| !reached.contains(name));
        });
    };
    draw.cases(500, 5, |random, size| {
        let kind = haystack_kind(random);
        let features = Features::plain(random, kind);
        let case = Case::new(&searchable(random, features, size), kind);
        check(random, case, usize::MAX);
    });
    draw.cases(4, 1, |random, _| {
        for pattern in RARE.split_whitespace() {
            let case = Case::new(pattern, haystack_kind(random)).referring_freely();
            check(random, case, 200);
        }
    });
    draw.cases(16, 200, |random, count| {
        let case = Case::new(&word_list(random, 60 + count), haystack_kind(random));
        check(random, case, usize::MAX);
    });
    missing
}

#[test]
fn every_plan_is_reached_and_agrees() {
    let mut missing = check_plans(Draw::chosen());
    // Another seed may pass a rare plan by. The usual one then makes up for it.
    if !missing.is_empty() {
        missing = &missing & &check_plans(Draw::USUAL);
    }
    assert!(missing.is_empty(), "no pattern reaches {missing:?}");
}

#[test]
fn a_match_is_found_after_false_candidates_defeat_the_shortcut() {
    let cases_and_decoys = [
        ("zqzqzqzqa", "zq", "zqzqzqzqa"),
        (r"(\w+)@(\w+)\.com", "a@b", "a@b.com"),
        ("[a-z]+ing[0-9]", "sing", "sing1"),
        ("Q[^@]*@x", "Q", "@Q@x"),
        ("(?i)(zebra|quick|jazz)[0-9]", "Jazz", "quick7"),
        ("[0-9]{4}-[0-9]{2}", "1234-", "2024-05"),
        ("Q(.{0,100})Z", "Q", "Z"),
        ("(?:a|aa)+(?:a|aa)+@z", "a", "@a aa@z"),
    ];
    cases(3, 1, |random, _| {
        for (pattern, decoy, found) in cases_and_decoys {
            let decoys = decoy.repeat(600 + random.below(64));
            let haystacks =
                [decoys.clone(), format!("{decoys}{found}"), format!("{found}{decoys}")];
            Case::new(pattern, haystack_kind(random)).check(random, &haystacks.map(Vec::from));
        }
    });
}

#[test]
fn a_shortcut_is_resumed_after_decoys_and_a_match_may_span_the_hand_over() {
    let patterns =
        [r"(?s).*zq[0-9]", r"(\w*)zq[0-9]", r"\bz+q[0-9]", "zqzqzqzq7", r"(?i)é*zq\d$|zq\d"];
    cases(2, 1, |random, _| {
        for pattern in patterns {
            let mut haystack = String::new();
            for _ in 0..3 {
                haystack += &"zq".repeat(100 + random.below(200));
                haystack += &random.word("a é - aé-").repeat(2200 + random.below(400));
            }
            let haystacks = [format!("{haystack}zqzqzqzq7 zq8"), haystack];
            Case::new(pattern, haystack_kind(random)).check(random, &haystacks.map(Vec::from));
        }
    });
}

#[test]
fn a_search_from_the_end_agrees_however_far_back_its_match_starts() {
    let patterns = r"@(.*)$ (?s)@(.*)$ (^|\s+)@[^=]*$ (\w+)@.*\bx$ \w+$ @x|é$";
    cases(30, 1, |random, _| {
        for pattern in patterns.split(' ') {
            let stretch = |_| {
                let text = random.word("a é a- x").repeat(random.pick(&[0, 1, 30, 300, 700]));
                text + random.pick(&["", "@", " @", "@x", "\n", "=", " x"])
            };
            let haystack: String = (0..3).map(stretch).collect();
            Case::new(pattern, haystack_kind(random)).check(random, &[haystack.into()]);
        }
    });
}

#[test]
fn a_scan_agrees_where_its_rare_byte_is_absent_for_long() {
    let patterns = r"@[a-c] (?i)q[0-9]z [a-c]{9}@ [,;]é?@ \d{4}-?@ x[^a-z]{5} zq@ (?m)[a-c]{5}$";
    cases(12, 1, |random, _| {
        for pattern in patterns.split(' ') {
            let stretch = |_| {
                let len = random.pick(&[0, 1000, 4070, 5100]) + random.below(64);
                let found = random.word("@ @a Q7z abcabcabc@ ,é@ 2024@ x1é2.3 x zq@");
                random.word("- a 1").repeat(len) + found
            };
            let haystack: String = (0..4).map(stretch).collect();
            Case::new(pattern, haystack_kind(random)).check(random, &[haystack.into()]);
        }
    });
}

#[test]
fn a_byte_is_no_match_where_the_text_around_it_rules_that_out() {
    for pattern in r"(?:^|$a)a*@ \b@ @\B (?m)^@ (?<!-)@ @(?!-) [@é]+ a?@".split(' ') {
        cases(4, 1, |random, _| {
            let pad = |side: &str| side.repeat(40);
            let haystacks = [("a", "a"), ("-", "-"), ("a", "-"), ("é", "\n"), ("\n", "")]
                .map(|(before, after)| format!("{}@{}", pad(before), pad(after)).into_bytes());
            Case::new(pattern, haystack_kind(random)).check(random, &haystacks);
        });
    }
}

#[test]
fn iteration_agrees_where_searches_read_far_past_their_matches() {
    let patterns = r".*[^A-Z]|[A-Z] A(?:.*x)?|é [AB](?=.*x) \w(?=[^x]*$) (?:AB)*x|A|B+é A(?!.*x)";
    cases(12, 1, |random, _| {
        for pattern in patterns.split(' ') {
            let stretch = |_| random.word("A A AB Aé B x \n").repeat(1 + random.below(60));
            let haystack: String = (0..6).map(stretch).collect();
            Case::new(pattern, haystack_kind(random)).check(random, &[haystack.into()]);
        }
    });
}

#[test]
fn text_in_other_scripts_agrees() {
    let patterns =
        r"\w{3}\W\w \p{Lu}\pL+ [а-я]+\s\d (\S+)\s(.{2}) \p{Han}+\b (?i)[k-sя]{2}$ [^\w\s]+";
    let pieces: [&[u8]; 14] = [
        b" ",
        b"7",
        b"k",
        b"\n",
        "я".as_bytes(),
        "Жук".as_bytes(),
        "中文".as_bytes(),
        "ſ\u{212A}".as_bytes(),
        "\u{7FF}\u{800}\u{FFFF}".as_bytes(),
        "𝒜٣".as_bytes(),
        b"\xD0",
        b"\xC1\x81",
        b"\xE0\x9F\xBF",
        b"\xED\xA0\x80",
    ];
    cases(12, 1, |random, _| {
        for pattern in patterns.split(' ') {
            let kind = haystack_kind(random);
            let pieces = if kind == Haystack::Text { &pieces[..10] } else { &pieces };
            let haystack = (0..60).flat_map(|_| random.pick(pieces)).copied().collect();
            Case::new(pattern, kind).check(random, &[haystack]);
        }
    });
}

#[test]
fn one_repeated_set_agrees() {
    cases(100, 1, |random, _| {
        let set = random.word(r#"[a-z] [0-9] [ab] \d \w \w \S [^"] [aé] (?-u:\w) \pL"#);
        let repeat = random.word("+ + {1} {2,} {3} {1,4} {17,} {16,40} +? *");
        let edge = random.pick(&["", "", r"\b", r"\b", r"(?-u:\b)"]);
        let case = Case::new(&[edge, set, repeat, edge].concat(), haystack_kind(random));
        let haystacks = case.haystacks(random, 2, 4);
        case.check(random, &haystacks);
    });
}

#[test]
fn fields_between_separators_agree() {
    cases(100, 8, |random, count| {
        let mut pattern = random.pick(&["", "^", "(?m)^"]).to_string();
        for _ in 0..count {
            let fields =
                r#"(\S+) (\d+) (\w*) ([^,]*) ([^"]+) (.*) (.*?) ([a-z]{2,}) (\d{2}) (a|bc)"#;
            pattern += random.word(fields);
            pattern += random.word(r#", , \x20 \x20 " ,\x20 \s+ (?:@(\w+))?, é"#);
        }
        let case = Case::new(&(pattern + random.pick(&["", "$", "(.*)"])), haystack_kind(random));
        let haystacks = case.haystacks(random, 1, 5);
        case.check(random, &haystacks);
    });
}

#[test]
fn fixed_width_patterns_agree_whichever_character_is_wrong() {
    cases(40, 40, |random, size| {
        let sets = [("[0-9]", "7"), ("[0-9a-fA-F]", "c"), ("-", "-"), (r"\d", "٣"), (".", "x")];
        let parts: Vec<_> = (0..size + 6).map(|_| random.pick(&sets)).collect();
        let pattern: String = parts.iter().map(|&(set, _)| set).collect();
        let right: Vec<&str> = parts.iter().map(|&(_, text)| text).collect();
        let ascii: Vec<&str> =
            right.iter().map(|&text| if text == "٣" { "3" } else { text }).collect();
        let mut haystacks = vec![right.concat().into_bytes(), ascii.concat().into_bytes()];
        for at in 0..ascii.len() {
            let mut wrong = ascii.clone();
            wrong[at] = random.pick(&["", "g", "/", ":", "\n", "é", "77"]);
            haystacks.push(wrong.concat().into_bytes());
        }
        Case::new(&format!("^{pattern}$"), haystack_kind(random)).check(random, &haystacks);
    });
}
