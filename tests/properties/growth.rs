//! Ten times the input takes about ten times the steps, but for the exceptions in `docs/limits.md`.

use baked_regex::{Engine, Regex, RegexSet, captures_iter, regex, replace_all};
use baked_regex_compiler::tree::Haystack::Text;
use baked_regex_compiler::{Arena, Options, Target, compile, compile_set};
use baked_regex_runtime::engine::steps;
use baked_regex_runtime::text::typed::AllSpans;

use crate::support::baked::{Baked, with_text_set};
use crate::support::check::{Case, OnPanic};
use crate::support::patterns::Features;
use crate::support::random::{Random, cases};
use crate::support::realistic::{Realistic, Script, Syntax};
use crate::support::recipe::{Piece, Recipe};

/// The bytes that most haystacks grow from.
const SHORT: usize = 200;
/// No linear search comes near this, so one that passes it need not be followed further.
const MOST_STEPS_A_BYTE: u64 = 6_000;

/// One way to use a regex or a set.
struct Method<R> {
    name: &'static str,
    /// The accessor that tells what it may cost.
    engine: fn(&R) -> Engine,
    iterates: bool,
    run: fn(&R, &str),
}

macro_rules! methods {
    ($($name:ident by $engine:expr, $iterates:literal: |$searcher:ident, $text:ident| $run:expr;)*) => {
        &[$(Method {
            name: stringify!($name),
            engine: $engine,
            iterates: $iterates,
            run: |$searcher, $text| _ = $run,
        }),*]
    };
}

const METHODS: &[Method<Regex>] = methods! {
    is_match by Regex::engine, false: |regex, text| regex.is_match(text);
    is_match_at by Regex::engine, false: |regex, text| regex.is_match_at(text, middle(text));
    stream by Regex::engine, false: |regex, text| regex.stream().map(|mut it| it.feed(text));
    is_full_match by costliest, false: |regex, text| regex.is_full_match(text);
    shortest_match by Regex::find_engine, false: |regex, text| regex.shortest_match(text);
    find by Regex::find_engine, false: |regex, text| regex.find(text);
    find_at by Regex::find_engine, false: |regex, text| regex.find_at(text, middle(text));
    find_prefix by Regex::find_engine, false: |regex, text| regex.find_prefix(text);
    captures by Regex::captures_engine, false: |regex, text| {
        regex.captures(text).map(|groups| groups.iter().count())
    };
    captures_read by Regex::captures_engine, false: |regex, text| {
        regex.captures_read(&mut regex.capture_locations(), text)
    };
    find_iter by Regex::find_engine, true: |regex, text| regex.find_iter(text).count();
    split by Regex::find_engine, true: |regex, text| regex.split(text).count();
    captures_iter by Regex::captures_engine, true: |regex, text| regex.captures_iter(text).count();
    replace_all by Regex::captures_engine, true: |regex, text| regex.replace_all(text, "$1");
    replace_all_to by Regex::captures_engine, true: |regex, text| {
        regex.replace_all_to(text, "$1", &mut String::new())
    };
    typed_iteration by Regex::captures_engine, true: |regex, text| match regex.captures_len() {
        1 => AllSpans::<2>::new(regex, text).count(),
        _ => AllSpans::<4>::new(regex, text).count(),
    };
};

const SET_METHODS: &[Method<RegexSet>] = methods! {
    is_match by RegexSet::is_match_engine, false: |set, text| set.is_match(text);
    matches by RegexSet::matches_engine, false: |set, text| set.matches(text);
    longest_match by RegexSet::longest_match_engine, false: |set, text| set.longest_match(text);
    stream by RegexSet::engine, false: |set, text| set.stream().map(|mut it| it.feed(text));
    first_match by RegexSet::find_engine, false: |set, text| set.find_iter(text).next();
    find_iter by RegexSet::find_engine, true: |set, text| set.find_iter(text).count();
};

fn costliest(regex: &Regex) -> Engine {
    regex.engine().max(regex.find_engine()).max(regex.captures_engine())
}

fn middle(text: &str) -> usize {
    (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap()
}

/// The exceptions of `docs/limits.md#time`. Two engines may take more than linear time for one
/// search. And every exception for iteration needs searches that read far beyond their own matches.
fn is_excepted<R>(method: &Method<R>, searcher: &R, searches_read_far: bool) -> bool {
    (method.engine)(searcher) >= Engine::ThompsonRescan || method.iterates && searches_read_far
}

/// The steps of `search` on the haystack of `len` bytes, unless they pass `limit`.
fn steps_on(recipe: &Recipe, len: usize, limit: u64, search: &dyn Fn(&str)) -> Option<u64> {
    let text = String::from_utf8(recipe.haystack(len)).unwrap();
    steps::measure(limit, || search(&text))
}

/// Whether the steps grow with the input from `len` bytes to ten times as many. Quadratic growth
/// would be a hundredfold. A few more passes are free, as the shorter search may have been lucky.
fn grows_tenfold(recipe: &Recipe, len: usize, search: &dyn Fn(&str)) -> bool {
    steps_on(recipe, len, MOST_STEPS_A_BYTE * (len as u64 + 1_000), search)
        .and_then(|steps| steps_on(recipe, 10 * len, 14 * steps + 40 * len as u64, search))
        .is_some()
}

/// The steps for each byte may rise for a while: until a backtracker has spent its allowance, or
/// where an engine hands over to a dearer one. Then they must level off.
fn assert_linear(name: &str, recipe: &Recipe, len: usize, search: &dyn Fn(&str)) {
    assert!(
        [len, 10 * len, 100 * len].into_iter().any(|len| grows_tenfold(recipe, len, search)),
        "{name} takes more than linear time on {}",
        recipe.describe(len)
    );
}

/// A haystack to grow, and what iterating over it must cost.
struct Input {
    recipe: Recipe,
    len: usize,
    searches_read_far: bool,
}

impl Input {
    /// How far searches must read shows on the plain automata, if each starts afresh.
    fn all(random: &mut Random, pattern: &str, recipes: Vec<Recipe>) -> Vec<Self> {
        let arena = Arena::new();
        let options = Options { target: Target::Small, backtrack: true, ..Options::default() };
        let Ok(plain) = compile(&arena, pattern, &options) else { return Vec::new() };
        let plain = Baked(plain.program, Text);
        let series = |text: &str| plain.search_anew_after_each_match(text.as_bytes());
        let input = |recipe| {
            let len = if random.one_in(12) { 1_500 } else { SHORT };
            let searches_read_far = plain.0.facts.find_engine == Engine::Backtrack
                || !grows_tenfold(&recipe, SHORT, &series)
                || len > SHORT && !grows_tenfold(&recipe, len, &series);
            Self { recipe, len, searches_read_far }
        };
        recipes.into_iter().map(input).collect()
    }

    fn check<R>(&self, searcher: &R, methods: &[Method<R>], iterates: bool) {
        for method in methods.iter().filter(|method| method.iterates == iterates) {
            if !is_excepted(method, searcher, self.searches_read_far) {
                let search = |text: &str| (method.run)(searcher, text);
                assert_linear(method.name, &self.recipe, self.len, &search);
            }
        }
    }
}

fn check_patterns(count: usize, iterates: bool) {
    cases(count, 4, |random, size| {
        let case = match random.below(4) {
            0 => {
                let (lookaround, moved_slots) = (random.one_in(2), random.one_in(4));
                let features =
                    Features { lookaround, moved_slots, ..Features::plain(random, Text) };
                Case::random(random, Text, features, 2 * size)
            }
            _ => {
                let syntax = [Syntax::Plain, Syntax::Plain, Syntax::Lookaround, Syntax::MovedSlots];
                let syntax = random.pick(&syntax);
                Case::realistic_for(random, Text, syntax, size)
            }
        };
        let recipes = case.recipes(random, 2);
        let inputs = Input::all(random, case.pattern(), recipes);
        for options in case.some_engines(random) {
            let _note = OnPanic(|| format!("pattern {}\n  {options:?}", case.pattern()));
            if let Some(compiled) = case.compile(&Arena::new(), &options) {
                Baked(compiled.program, Text).with_text_regex(|regex| {
                    inputs.iter().for_each(|input| input.check(regex, METHODS, iterates));
                });
            }
        }
    });
}

fn check_sets(count: usize, iterates: bool) {
    cases(count, 10, |random, size| {
        let script = Script::random(random);
        let syntax = random.pick(&[Syntax::Plain, Syntax::Lookaround]);
        let mut writer = Realistic::new(random, script, syntax);
        let member = |index| Case::new(&writer.pattern(1 + index % 2), Text).written_in(script);
        let members: Vec<Case> = (0..=size).map(member).collect();
        let patterns: Vec<&str> = members.iter().map(Case::pattern).collect();
        let recipe = |_| members[random.below(members.len())].recipes(random, 1);
        let recipes = (0..4).flat_map(recipe).collect();
        let inputs = Input::all(random, &patterns.join("|"), recipes);
        for target in Target::ALL {
            let _note = OnPanic(|| format!("set {patterns:?} for {target:?}"));
            let (arena, options) = (Arena::new(), Options { target, ..Options::default() });
            with_text_set(compile_set(&arena, &patterns, &options).unwrap().program, |set| {
                inputs.iter().for_each(|input| input.check(set, SET_METHODS, iterates));
            });
        }
    });
}

#[test]
fn one_search_is_linear() {
    check_patterns(50, false);
}

#[test]
fn iteration_is_linear_unless_searches_read_far() {
    check_patterns(30, true);
}

#[test]
fn one_search_of_a_set_is_linear() {
    check_sets(5, false);
}

#[test]
fn iteration_of_a_set_is_linear_unless_searches_read_far() {
    check_sets(4, true);
}

fn run_of(repeated: &str, end: &str) -> Recipe {
    Recipe(vec![Piece::Repeated(repeated.into()), Piece::Once(end.into())])
}

/// Each search of these reads to the end of a run of `L`, for a match of a letter or two.
const READING_FAR: &str = r"L(?=.*;) (L)(?=.*;) (L)(?!.*:) (L)(?:.*:)? .*:|(L) (?:L+:|(L))
    L\KL(?=.*;) (L)\K(?:L*:)?";

#[test]
fn every_iterator_leaps_over_what_the_last_search_read() {
    cases(2, 1, |random, _| {
        for shape in READING_FAR.split_whitespace() {
            let (set, letter) =
                random.pick(&[("q", "q"), ("[a-z]", "ab"), ("[а-я]", "ж"), (r"\w", "中")]);
            let (pattern, arena) = (shape.replace('L', set), Arena::new());
            let _note = OnPanic(|| format!("pattern {pattern}"));
            let options = Options { dfa_only: true, ..Options::default() };
            let input = Input { recipe: run_of(letter, ";"), len: SHORT, searches_read_far: false };
            Baked(compile(&arena, &pattern, &options).unwrap().program, Text)
                .with_text_regex(|regex| input.check(regex, METHODS, true));
        }
    });
}

#[test]
fn the_typed_macros_leap_over_what_the_last_search_read() {
    let recipe = run_of("q", ";");
    assert_linear("captures_iter!", &recipe, SHORT, &|text| {
        assert_eq!(captures_iter!("([a-z])(?:.*:)?", text).count(), text.len() - 1);
    });
    assert_linear("replace_all!", &recipe, SHORT, &|text| {
        assert_eq!(replace_all!("([a-z])(?=.*;)", text, |(letter,)| letter), text);
    });
}

/// Each kind of loop counts its steps, or the tests above would pass whatever it did.
#[test]
fn searches_that_start_afresh_show_as_quadratic() {
    let regexes = [
        regex!("q(?:.*:)?"),
        regex!("q(?=.*;)"),
        regex!("q(?:.*:)?", size_limit = 0),
        regex!("q(?=.*;)", size_limit = 0),
        regex!("(?s)(?<=^q.*)q"),
        regex!("[:;]"),
        regex!(r"(q)(?:\1*:)?|(\w+)-\2", backtrack),
    ];
    for regex in regexes {
        let from_each_start =
            |text: &str| (0..text.len()).for_each(|at| _ = regex.find_at(text, at));
        assert!(!grows_tenfold(&run_of("q", ";"), SHORT, &from_each_start), "{regex}");
    }
}
