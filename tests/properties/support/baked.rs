//! Runs programs that are compiled during the test through the public types.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Options, Part, Target};
use baked_regex_runtime::engine::{Engine, Program, SetProgram};
use baked_regex_runtime::{Status, StreamError, bytes, text};

use super::reference::{Groups, Span};

/// Sets of parts to do without, each of which leads to other automata or to other hand-overs.
const LACKS: [&[Part]; 8] = {
    use Part::*;
    [
        &[RecognizerDfa, AnchoredDfa, FullMatchDfa, TaggedDfa, SetDfa],
        &[
            RecognizerDfa,
            AnchoredDfa,
            FullMatchDfa,
            TaggedDfa,
            SetDfa,
            Backtracker,
            Prefilter,
            FromEnd,
        ],
        &[RecognizerDfa, AnchoredDfa, FullMatchDfa, TaggedDfa, SetDfa, Backtracker, Glushkov],
        &[
            RecognizerDfa,
            AnchoredDfa,
            FullMatchDfa,
            TaggedDfa,
            SetDfa,
            Prefilter,
            FromEnd,
            Glushkov,
            Simplifier,
        ],
        &[Backtracker, FixedForm, ShuffledForm, Literal, Repeat, Simplifier],
        &[ForwardDfa, TaggedDfa, Prefilter, FromEnd],
        &[ReverseDfa, PrefixDfa, FullMatchDfa, LineScan],
        &[Prefilter, FromEnd, Backtracker, TaggedDfa],
    ]
};

/// The options that lead to each engine; `variant` chooses among the rarer ones. Under a small size
/// limit some tables are whole DFAs, some partial and some none, and under a small scratch limit
/// the PikeVM is crowded.
pub fn every_engine(haystack: Haystack, variant: usize) -> [Options; 5] {
    let options = Options { haystack, ..Options::default() };
    let scratch_limit = [None, Some(256), None, Some(512)][variant / 8 % 4];
    [
        options,
        Options { size_limit: Some(8 << (variant % 8)), ..options },
        Options { without: LACKS[variant % 2], ..options },
        Options { without: LACKS[2 + variant / 2 % 2], scratch_limit, ..options },
        Options { without: LACKS[4 + variant / 4 % 4], ..options },
    ]
}

/// The options that lead to each way of backtracking.
pub fn every_backtracker(haystack: Haystack) -> [Options; 2] {
    use Part::*;
    let lacks: [&[Part]; 2] = [&[Expansion], &[Expansion, Backtracker, Simplifier]];
    lacks.map(|without| Options { haystack, backtrack: true, without, ..Options::default() })
}

/// How many values of `variant` differ.
pub const VARIANTS: usize = 32;

/// What the methods that take a position answer.
#[derive(Clone, Debug, PartialEq)]
pub struct AtPosition {
    pub is_match: bool,
    pub find: Option<Span>,
    pub find_prefix: Option<Span>,
    pub shortest_match: Option<usize>,
    pub captures: Option<Groups>,
    pub captures_read: Option<Groups>,
}

/// What the other methods answer.
#[derive(Debug, PartialEq)]
pub struct Overall {
    pub is_match: bool,
    pub is_match_const: bool,
    pub is_full_match: bool,
    pub find_iter: Vec<Span>,
    pub captures_iter: Vec<Groups>,
}

/// A program, and the kind of haystack that it is for.
#[derive(Clone, Copy)]
pub struct Baked<'a>(pub Program<'a>, pub Haystack);

/// Evaluates `$body` with a `Regex` of the right kind, and any haystack as the type that it takes.
macro_rules! with_regex {
    ($baked:expr, $regex:ident $(, $haystack:ident)? => $body:expr) => {{
        // SAFETY: the `Regex` ends with this block, and no answer borrows from it. Leaking the
        // tables instead would exhaust a fuzzer's memory.
        let program = unsafe { std::mem::transmute::<Program<'_>, Program<'static>>($baked.0) };
        if $baked.1 == Haystack::Text {
            let $regex = text::Regex::from_program(program);
            $(let $haystack = str::from_utf8($haystack).unwrap();)?
            $body
        } else {
            let $regex = bytes::Regex::from_program(program);
            $body
        }
    }};
}

macro_rules! span {
    () => {
        |found| (found.start(), found.end())
    };
}

macro_rules! groups {
    () => {
        |captures| without_absent_tail(captures.iter().map(|group| group.map(span!())).collect())
    };
}

/// References differ in whether they count the groups that `{0}` erases.
pub fn without_absent_tail(mut groups: Groups) -> Groups {
    while groups.pop_if(|group| group.is_none()).is_some() {}
    groups
}

impl Baked<'_> {
    pub fn at_position(self, haystack: &[u8], at: usize) -> AtPosition {
        with_regex!(self, regex, haystack => {
            let mut locations = regex.capture_locations();
            let read = regex.captures_read_at(&mut locations, haystack, at).is_some();
            let read = read.then(|| (0..locations.len()).map(|group| locations.get(group)).collect());
            AtPosition {
                is_match: regex.is_match_at(haystack, at),
                find: regex.find_at(haystack, at).map(span!()),
                find_prefix: regex.find_prefix_at(haystack, at).map(span!()),
                shortest_match: regex.shortest_match_at(haystack, at),
                captures: regex.captures_at(haystack, at).map(groups!()),
                captures_read: read.map(without_absent_tail),
            }
        })
    }

    /// Iterators stop after `most` matches.
    pub fn overall(self, haystack: &[u8], most: usize) -> Overall {
        with_regex!(self, regex, haystack => Overall {
            is_match: regex.is_match(haystack),
            is_match_const: match regex.engine() {
                Engine::Backtrack => regex.is_match(haystack),
                _ => regex.is_match_const(haystack),
            },
            is_full_match: regex.is_full_match(haystack),
            find_iter: regex.find_iter(haystack).take(most).map(span!()).collect(),
            captures_iter: regex.captures_iter(haystack).take(most).map(groups!()).collect(),
        })
    }

    /// Goes through the matches as an iterator would that remembers nothing.
    pub fn search_anew_after_each_match(self, haystack: &[u8]) {
        with_regex!(self, regex, haystack => {
            let mut at = 0;
            while at <= haystack.len() && let Some(found) = regex.find_at(haystack, at) {
                at = found.end().max(at + 1);
            }
        })
    }

    /// Lends out a program for text as a user would hold it.
    pub fn with_text_regex(self, visit: impl FnOnce(&text::Regex)) {
        // SAFETY: the `Regex` ends with this call, and the tests keep nothing that borrows from it.
        let program = unsafe { std::mem::transmute::<Program<'_>, Program<'static>>(self.0) };
        visit(&text::Regex::from_program(program));
    }

    /// The answer of a stream, if the pattern has one.
    pub fn stream_in_chunks(self, haystack: &[u8], chunk_len: usize) -> Option<bool> {
        with_regex!(self, regex => {
            let mut stream = regex.stream().ok()?;
            haystack.chunks(chunk_len).for_each(|chunk| _ = stream.feed(chunk));
            Some(stream.finish())
        })
    }

    /// The status after each chunk, and the answer at the end.
    pub fn stream<const BYTES: usize>(
        self,
        chunks: &[&[u8]],
    ) -> Result<(Vec<Status>, bool), StreamError> {
        with_regex!(self, regex => {
            let mut stream = regex.stream_sized::<BYTES>()?;
            // However the input is cut, and whatever came before a reset, the same byte settles it.
            let whole = chunks.concat();
            stream.feed([]);
            let settling = (0..whole.len()).find(|&at| stream.feed(&whole[at..=at]) != Status::Pending);
            let consumed = stream.consumed();
            assert!(consumed == 0 || consumed == settling.map_or(whole.len(), |at| at + 1));
            stream.reset();
            let statuses = chunks.iter().map(|chunk| stream.feed(chunk)).collect();
            assert_eq!(stream.consumed(), consumed);
            Ok((statuses, stream.finish()))
        })
    }
}

/// Lends out the program of a set for text as a user would hold it.
pub fn with_text_set(program: SetProgram, visit: impl FnOnce(&text::RegexSet)) {
    // SAFETY: the `RegexSet` ends with this call, and the tests keep nothing that borrows from it.
    let program = unsafe { std::mem::transmute::<SetProgram<'_>, SetProgram<'static>>(program) };
    visit(&text::RegexSet::from_program(program));
}

/// Each of `options` for each kind of target.
pub fn on_both_targets(
    options: impl IntoIterator<Item = Options>,
) -> impl Iterator<Item = Options> {
    options.into_iter().flat_map(|options| Target::ALL.map(|target| Options { target, ..options }))
}
