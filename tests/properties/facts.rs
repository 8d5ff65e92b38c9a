//! What a compiled pattern says of itself, and that it is the same on every build.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, Options, Part, compile};
use baked_regex_runtime::{Engine, bytes};

use crate::support::baked::{VARIANTS, every_engine, on_both_targets};
use crate::support::patterns::{Features, haystack_kind, pattern, searchable};
use crate::support::random::cases;

#[test]
fn groups_are_counted_and_named_as_in_regex() {
    let arena: &Arena = Box::leak(Box::default());
    let options = Options { haystack: Haystack::Bytes, ..Options::default() };
    cases(800, 8, |random, size| {
        let pattern = arena.alloc_str(&pattern(random, Features::default(), size));
        let ours = bytes::Regex::from_program(compile(arena, pattern, &options).unwrap().program);
        let theirs = regex::bytes::Regex::new(pattern).unwrap();
        assert_eq!(ours.captures_len(), theirs.captures_len(), "{pattern}");
        assert_eq!(ours.static_captures_len(), theirs.static_captures_len(), "{pattern}");
        assert!(ours.capture_names().eq(theirs.capture_names()), "{pattern}");
    });
}

#[test]
fn a_group_is_optional_only_where_a_match_can_do_without_it() {
    let pattern = "(a)(b)?(?:(c)|(d))((e)+)(f)*(?=(g))(?!(h))(i){1,2}(j){0}";
    let groups = compile(&Arena::new(), pattern, &Options::default()).unwrap().groups;
    let optional: Vec<usize> = (0..groups.len()).filter(|&index| groups[index].optional).collect();
    assert_eq!(optional, [2, 3, 4, 7, 9, 11]);
}

#[test]
fn match_lengths_are_tight() {
    for (pattern, min, max) in [
        ("a{2,4}b", 3, Some(5)),
        (r"\b.?", 0, Some(4)),
        ("é|abc", 2, Some(3)),
        ("(?i)k", 1, Some(3)),
        ("(?=abc)a+", 1, None),
    ] {
        let facts = compile(&Arena::new(), pattern, &Options::default()).unwrap().program.facts;
        assert_eq!((facts.min_len, facts.max_len), (min, max), "{pattern}");
    }
}

#[test]
fn everyday_lookaround_and_long_plain_repeats_are_dfas() {
    for pattern in [
        r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s])(?!.*\s).{8,64}$",
        r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}",
        r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,64}",
        r"(?:[A-Z][a-z]+\s*){4,100}",
        "[01]{0,13}1[01]{0,13}",
        "(?:(?!foo).)*",
        r"(?<=\bkey\s*=\s*)\w+",
        r"\A(?s:.){1,12000}\z",
    ] {
        let facts = compile(&Arena::new(), pattern, &Options::default()).unwrap().program.facts;
        assert_eq!((facts.engine, facts.find_engine), (Engine::Dfa, Engine::Dfa), "{pattern}");
    }
}

#[test]
fn doing_without_a_part_selects_the_next_engine() {
    let lacks: [&[Part]; 3] = [&[], &[Part::RecognizerDfa], &[Part::RecognizerDfa, Part::Glushkov]];
    for (without, engine) in
        lacks.into_iter().zip([Engine::Dfa, Engine::Glushkov, Engine::Thompson])
    {
        let options = Options { without, ..Options::default() };
        assert_eq!(
            compile(&Arena::new(), "a+[bé]", &options).unwrap().program.facts.engine,
            engine
        );
    }
}

#[test]
fn compiling_twice_gives_equal_tables() {
    cases(120, 6, |random, size| {
        let kind = haystack_kind(random);
        let (lookaround, backreferences) = (random.one_in(3), random.one_in(3));
        let features = Features { lookaround, backreferences, ..Features::plain(random, kind) };
        let pattern = random.pick(&[pattern, searchable])(random, features, size);
        let variant = random.below(VARIANTS);
        let options =
            random.pick(&on_both_targets(every_engine(kind, variant)).collect::<Vec<_>>());
        let tables = || {
            let arena = Arena::new();
            format!("{:?}", compile(&arena, &pattern, &options).map(|compiled| compiled.program))
        };
        assert!(tables() == tables(), "{pattern} with {options:?}");
    });
}
