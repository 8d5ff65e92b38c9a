//! The searches of a strategy.

use baked_regex_runtime::engine::{self, Matcher, Recognizer, Start};

use super::{Keep, Packer};
use crate::Arena;
use crate::strategy::{
    Bloom, Bounds, Candidates, Confirm, DfaForm, Find, FullMatch, IsMatch, Lead, MemberStrategy,
    Prefilter, Retry, Shortcut, Strategy, Test, Unanchored,
};

/// The tables of a pattern's methods.
pub(crate) struct Searches<'a> {
    pub any: &'a engine::IsMatch<'a>,
    pub whole: &'a engine::FullMatch<'a>,
    pub find: &'a engine::Find<'a>,
    /// Finds where a match begins, for `groups` to run from. Only a `\K` makes it differ from `find`.
    pub before_groups: &'a engine::Find<'a>,
    pub groups: &'a [Matcher<'a>],
}

impl<'a> Packer<'a, '_> {
    pub fn pattern(&mut self, strategy: &Strategy) -> Searches<'a> {
        let find = self.find(&strategy.find);
        let any = self.is_match(&strategy.is_match, Some(find));
        let whole = match &strategy.full_match {
            FullMatch::SameAsIsMatch => engine::FullMatch::Recognizer(any),
            FullMatch::Recognizer(search) => {
                engine::FullMatch::Recognizer(self.is_match(search, None))
            }
            FullMatch::Anchored(automata) => engine::FullMatch::Anchored(self.matchers(automata)),
        };
        let (whole, groups) = (self.arena.keep(whole), self.matchers(&strategy.groups));
        self.amended(
            Searches { any, whole, find, before_groups: find, groups },
            &strategy.amendments,
        )
    }

    pub fn searches(
        &mut self,
        strategy: &MemberStrategy,
    ) -> (&'a engine::IsMatch<'a>, &'a engine::Find<'a>) {
        let find = self.find(&strategy.find);
        (self.is_match(&strategy.is_match, Some(find)), find)
    }

    fn is_match(
        &mut self,
        search: &IsMatch,
        find: Option<&'a engine::Find<'a>>,
    ) -> &'a engine::IsMatch<'a> {
        let recognizer = match self.automaton(&search.recognizer) {
            engine::Automaton::Dfa(dfa) => Recognizer::Dfa(dfa),
            engine::Automaton::Glushkov(glushkov) => Recognizer::Glushkov(glushkov),
            engine::Automaton::Nfa(nfa) => Recognizer::Nfa(nfa),
            engine::Automaton::EachStart(search) => Recognizer::EachStart(search),
            _ => unreachable!("no other automaton serves any haystack"),
        };
        let form = search.form.as_ref().map_or(engine::DfaForm::None, |form| self.form(form));
        let shortcut = find.zip(search.shortcut_from);
        self.arena.keep(engine::IsMatch::new(
            self.bounds(search.bounds, find.map_or(engine::Shortcut::None, |find| find.shortcut)),
            recognizer,
            form,
            shortcut,
        ))
    }

    fn form(&mut self, form: &DfaForm) -> engine::DfaForm<'a> {
        match *form {
            DfaForm::Fixed { low, high, ref allowed } => {
                self.note(form, "its fixed-width check", 32 + allowed.len());
                engine::DfaForm::Fixed(self.arena.keep(engine::Fixed {
                    low,
                    high,
                    allowed: self.arena.slice(allowed),
                }))
            }
            DfaForm::Shuffled { ref columns, ref cells } => {
                self.note(form, "its shuffle table", columns.len() + cells.len());
                let (columns, cells) = (self.arena.keep(**columns), self.arena.keep(**cells));
                engine::DfaForm::Shuffled(self.arena.keep(engine::Shuffled { columns, cells }))
            }
            DfaForm::Paired { ref classes, class_count, states, ref cells } => {
                self.note(form, "its two-byte table", classes.len() + cells.len());
                let (classes, cells) = (self.arena.keep(**classes), self.arena.slice(cells));
                engine::DfaForm::Paired(self.arena.keep(engine::Paired {
                    classes,
                    class_count,
                    states,
                    cells,
                }))
            }
        }
    }

    fn bounds(
        &self,
        Bounds { min_len, max_len, first, scans }: Bounds,
        shortcut: engine::Shortcut<'a>,
    ) -> engine::Bounds<'a> {
        let first = first.map(|bytes| self.arena.keep(bytes.bitmap()));
        let scan = match shortcut {
            engine::Shortcut::Literal(literal) => Some(&literal.prefilter),
            engine::Shortcut::Candidates([plan, ..]) | engine::Shortcut::Repeat(_, [plan, ..]) => {
                Some(&plan.prefilter)
            }
            _ => None,
        };
        engine::Bounds {
            min_len,
            max_len: max_len.unwrap_or(u32::MAX),
            first,
            scan: scan.filter(|_| scans),
        }
    }

    fn find(&mut self, find: &Find) -> &'a engine::Find<'a> {
        let anchored = self.matchers(&find.anchored);
        let unanchored = match &find.unanchored {
            Unanchored::Pinned => engine::Unanchored::Pinned,
            Unanchored::Everywhere(forward) => {
                engine::Unanchored::Ends(self.matcher(forward), Start::Floor)
            }
            Unanchored::FixedWidth(forward, width) => {
                engine::Unanchored::Ends(self.matcher(forward), Start::Width(*width))
            }
            Unanchored::Reverse(forward, reverse) => engine::Unanchored::Ends(
                self.matcher(forward),
                Start::Reverse(self.reverse(reverse)),
            ),
            Unanchored::Spans(automaton, gate) => engine::Unanchored::Spans(
                self.matcher(automaton),
                gate.as_ref().map(|gate| self.matcher(gate)),
            ),
        };
        let shortcut = match &find.shortcut {
            Shortcut::None => engine::Shortcut::None,
            Shortcut::Literal(prefilter, bytes) => {
                self.note(bytes, "literal", bytes.len());
                let literal = engine::Literal {
                    prefilter: self.prefilter(prefilter),
                    bytes: self.arena.slice(bytes),
                };
                engine::Shortcut::Literal(self.arena.keep(literal))
            }
            Shortcut::Candidates(plans) => engine::Shortcut::Candidates(self.candidates(plans)),
            Shortcut::Repeat(repeat, plans) => {
                engine::Shortcut::Repeat(self.arena.keep(*repeat), self.candidates(plans))
            }
            Shortcut::FromEnd(reverse) => {
                let reverse = self.reverse(reverse);
                engine::Shortcut::FromEnd(self.arena.keep(reverse))
            }
        };
        self.arena.keep(engine::Find::new(
            self.bounds(find.bounds, shortcut),
            shortcut,
            anchored,
            unanchored,
        ))
    }

    fn candidates(&mut self, plans: &[Candidates]) -> &'a [engine::Candidates<'a>] {
        let pack = |plan: &Candidates| {
            self.note(plan, "search plan", 64 + size_of::<engine::Candidates>());
            let starters = self.arena.keep(plan.starters.bitmap());
            engine::Candidates {
                prefilter: self.prefilter(&plan.prefilter),
                offset: plan.offset,
                openers: if plan.openers == plan.starters {
                    starters
                } else {
                    self.arena.keep(plan.openers.bitmap())
                },
                lead: match &plan.lead {
                    Lead::Empty => engine::Lead::Empty,
                    Lead::Exact(dfa) => engine::Lead::Exact(self.reverse(dfa)),
                    Lead::Prefixes(dfa) => engine::Lead::Prefixes(self.reverse(dfa)),
                    Lead::Bytes(bytes, most) => engine::Lead::Bytes(
                        self.arena.keep(bytes.covering_set()),
                        most.unwrap_or(u32::MAX),
                    ),
                },
                starters,
                retry: match plan.retry {
                    Retry::Next => engine::Retry::Next,
                    Retry::AtStop => engine::Retry::AtStop,
                    Retry::AfterRun(bytes) => {
                        engine::Retry::AfterRun(self.arena.keep(bytes.covering_set()))
                    }
                },
                patience: plan.patience,
            }
        };
        let plans = plans.iter().map(pack).collect::<Vec<_>>();
        self.arena.slice(&plans)
    }

    fn prefilter(&mut self, prefilter: &Prefilter) -> engine::Prefilter<'a> {
        if let Test::Automaton(dfa) = &prefilter.test {
            let matcher = self.matcher(dfa);
            let test = engine::Test::Automaton(self.arena.keep(matcher));
            return engine::Prefilter::new(test, engine::Confirm::None);
        }
        let (packed, bytes) = scan(self.arena, prefilter);
        self.note(prefilter, "prefilter", bytes);
        packed
    }
}

/// A prefilter that runs no automaton, and its bytes.
pub(crate) fn scan<'a>(arena: &'a Arena, prefilter: &Prefilter) -> (engine::Prefilter<'a>, usize) {
    let bloom = |&Bloom { lens, ignore, ref words }: &Bloom| {
        let words =
            words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().into_flattened();
        arena.keep(engine::Bloom { lens, ignore, words: arena.slice(&words) })
    };
    let (test, bytes) = match prefilter.test {
        Test::Byte(bytes) => (engine::Test::Byte(arena.keep(bytes.bitmap())), 32),
        Test::Masked(ref probes) => {
            (engine::Test::Masked(arena.slice(probes)), size_of_val(&probes[..]))
        }
        Test::Teddy(ref probes) => {
            (engine::Test::Teddy(arena.slice(probes)), size_of_val(&probes[..]))
        }
        Test::Run(bytes, len) => {
            (engine::Test::Run(arena.keep(bytes.covering_set()), len), size_of::<engine::ByteSet>())
        }
        Test::Bloom(ref filter) => (engine::Test::Bloom(bloom(filter)), 4 * filter.words.len()),
        Test::Automaton(_) => unreachable!("an automaton is laid out with its classes"),
    };
    let (confirm, more_bytes) = match &prefilter.confirm {
        Confirm::None => (engine::Confirm::None, 0),
        Confirm::Words(words) => {
            let bytes: Vec<u8> = words
                .as_flattened()
                .iter()
                .map(|word| word.to_le_bytes())
                .collect::<Vec<_>>()
                .into_flattened();
            (engine::Confirm::Words(arena.slice(&bytes)), bytes.len())
        }
        Confirm::Bloom(filter) => (engine::Confirm::Bloom(bloom(filter)), 4 * filter.words.len()),
    };
    (engine::Prefilter::new(test, confirm), bytes + more_bytes)
}
