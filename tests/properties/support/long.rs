//! Compares a pattern with its reference on haystacks that grow until stores and allowances run out.

use std::fmt::Debug;

use baked_regex_compiler::{Arena, Options, Target};
use baked_regex_runtime::engine::steps;

use super::baked::{Baked, Overall};
use super::check::{Case, OnPanic};
use super::random::Random;
use super::recipe::Recipe;

/// Each haystack is this many times as long as the last.
const GROWTH: usize = 4;
/// The first has fewer bytes than this.
const FIRST: usize = 250;

/// The steps that all methods of one program may take on one haystack.
const PROGRAM_STEPS: u64 = 8_000_000;
/// The same for a reference.
const REFERENCE_STEPS: u64 = 1_500_000;
/// What a step of the backtracker that is the reference counts for, as it is not optimized.
const SLOW_STEP: u64 = 5;

/// Some searches are quadratic by right. This foretells the cost of the next haystack from the last
/// two, so that they are left out in time.
#[derive(Default)]
struct Forecast {
    last: u64,
    next: u64,
}

impl Forecast {
    fn note(&mut self, steps: u64) {
        let growth = GROWTH as u64;
        let factor = (steps / self.last.max(1)).clamp(growth, growth.pow(2));
        *self = Self { last: steps, next: steps * factor };
    }
}

/// The lengths that lead up to `longest`.
pub fn lengths(longest: usize) -> impl Iterator<Item = usize> {
    let shorter = |&len: &usize| (len >= FIRST).then_some(len / GROWTH);
    std::iter::successors(Some(longest), shorter).collect::<Vec<_>>().into_iter().rev()
}

fn steps_of(searches: impl FnOnce()) -> u64 {
    steps::measure(u64::MAX, searches).expect("there is no limit")
}

impl Case {
    /// Panics at the first wrong answer under any of `each_options`, on haystacks of up to `longest`
    /// bytes from each recipe. Returns the length of the longest match that was compared.
    pub fn check_long(
        &self,
        random: &mut Random,
        each_options: &[Options],
        recipes: &[Recipe],
        longest: usize,
    ) -> usize {
        let arena = Arena::new();
        let bake = |options: &Options| {
            Some((*options, Baked(self.compile(&arena, options)?.program, options.haystack)))
        };
        let programs: Vec<_> = each_options.iter().filter_map(bake).collect();
        let plain = Options { target: Target::Small, backtrack: true, ..self.options() };
        let Some((_, plain)) = bake(&plain) else { return 0 };
        let check = |recipe| self.climb(random, plain, &programs, recipe, longest);
        recipes.iter().map(check).max().unwrap_or(0)
    }

    /// `plain` has no shortcuts, so it reads as much as the PikeVM that is the reference.
    fn climb(
        &self,
        random: &mut Random,
        plain: Baked,
        programs: &[(Options, Baked)],
        recipe: &Recipe,
        longest: usize,
    ) -> usize {
        let mut programs: Vec<_> = programs.iter().map(|it| (it, Forecast::default())).collect();
        let (mut reference, mut longest_match) = (Forecast::default(), 0);
        for len in lengths(longest) {
            let _note =
                OnPanic(|| format!("pattern {}\n  on {}", self.pattern(), recipe.describe(len)));
            let haystack = &recipe.haystack(len);
            let at = if random.one_in(2) { random.below(haystack.len() + 1) } else { 0 };
            let before = self.reference().steps();
            let (from_there, overall) =
                (self.at_position(haystack, at), self.overall(haystack, usize::MAX));
            reference.note(match self.reference().steps().zip(before) {
                Some((after, before)) => SLOW_STEP * (after - before),
                None => steps_of(|| plain.search_anew_after_each_match(haystack)),
            });

            for ((options, baked), forecast) in &mut programs {
                let _note = OnPanic(|| format!("{options:?}"));
                forecast.note(steps_of(|| {
                    self.compare_at(*baked, haystack, at, &from_there);
                    compare_overall(&baked.overall(haystack, usize::MAX), &overall);
                    let streamed = baked.stream_in_chunks(haystack, 1 + len / 7);
                    assert_ne!(streamed, Some(!overall.is_match), "stream");
                }));
            }
            let lens = overall.find_iter.iter().map(|(start, end)| end - start);
            longest_match = lens.fold(longest_match, usize::max);
            programs.retain(|(_, forecast)| forecast.next <= PROGRAM_STEPS);
            if programs.is_empty() || reference.next > REFERENCE_STEPS {
                break;
            }
        }
        longest_match
    }
}

fn compare_overall(ours: &Overall, right: &Overall) {
    compare_lists("find_iter", &ours.find_iter, &right.find_iter);
    compare_lists("captures_iter", &ours.captures_iter, &right.captures_iter);
    let verdicts = |all: &Overall| [all.is_match, all.is_match_const, all.is_full_match];
    assert_eq!(verdicts(ours), verdicts(right), "is_match, is_match_const, is_full_match");
}

/// Shows only the first difference, since there may be thousands of items.
pub fn compare_lists<T: PartialEq + Debug>(name: &str, ours: &[T], right: &[T]) {
    let same = ours.iter().zip(right).take_while(|(ours, right)| ours == right).count();
    assert_eq!(ours.get(same), right.get(same), "item {same} of {name}");
}
