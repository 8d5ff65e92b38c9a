//! The DFA that `--trace` steps through and `--dot` draws. Both use its own state numbers.

use baked_regex_compiler::limits::DEFAULT_SIZE_LIMIT;
use baked_regex_compiler::{Arena, Compiled, ErrorKind, Options, compile};
use baked_regex_runtime::engine::{DEAD, Dfa, Engine, FINAL, FullMatch, Recognizer};

/// How much of a text must match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Part,
}

impl Extent {
    pub fn new(search: bool) -> Self {
        if search { Self::Part } else { Self::Whole }
    }
}

/// The DFA of `is_full_match` or `is_match`, or else the reason why there is none.
///
/// These only answer yes or no. Unlike the DFAs that find spans, they have no states that tell of a
/// match one symbol late, so each state means just what it seems to.
///
/// `compiled` is for a small target, where no other automaton stands in for them.
pub fn deciding_dfa<'a>(
    compiled: &Compiled<'a>,
    options: &Options,
    extent: Extent,
) -> Result<&'a Dfa<'a>, String> {
    let (recognizer, method) = match (extent, compiled.program.whole) {
        (Extent::Whole, FullMatch::Recognizer(search)) => {
            (Some(search.recognizer), "is_full_match")
        }
        (Extent::Whole, FullMatch::Anchored(_)) => (None, "is_full_match"),
        (Extent::Part, _) => (Some(compiled.program.any.recognizer), "is_match"),
    };
    let engine = match recognizer {
        _ if compiled.program.facts.engine == Engine::Backtrack => {
            return Err("the pattern backtracks".into());
        }
        Some(Recognizer::Dfa(dfa)) => return Ok(dfa),
        Some(Recognizer::Glushkov(_)) => "a Glushkov automaton",
        _ => "a Thompson NFA",
    };
    let limit = options.size_limit.unwrap_or(DEFAULT_SIZE_LIMIT);
    Err(format!(
        "the compiler found no DFA within the size limit of {limit} bytes, \
         so `{method}` runs {engine}\n{}help: raise `--size-limit`, or try smaller repeats",
        exploding_repeat(compiled.program.pattern, options).unwrap_or_default()
    ))
}

/// The pattern with carets under the repeat that `dfa_only` blames, if it blames one.
fn exploding_repeat(pattern: &str, options: &Options) -> Option<String> {
    let error = compile(&Arena::new(), pattern, &Options { dfa_only: true, ..*options }).err()?;
    let rendered = error.render(pattern);
    let excerpt = rendered.lines().skip(1).take(2).flat_map(|line| [line, "\n"]);
    matches!(error.kind, ErrorKind::NoSmallDfa { repeat: true, .. }).then(|| excerpt.collect())
}

pub fn state_name(state: usize) -> String {
    match state {
        DEAD => "dead".into(),
        FINAL => "match".into(),
        _ => state.to_string(),
    }
}
