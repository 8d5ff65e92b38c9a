//! The searches of a strategy.

use baked_regex_runtime::engine::{self, Recognizer, Reset};

use super::packer::{Keep, Packer};
use super::prefilter::byte_set;
use crate::strategy::{
    Bounds, DfaForm, Find, FullMatch, IsMatch, Rewind, Shortcut, Start, Strategy, Unanchored,
};

/// The tables of a pattern's methods.
pub(crate) struct Searches<'a> {
    pub any: &'a engine::IsMatch<'a>,
    pub whole: &'a engine::FullMatch<'a>,
    pub find: &'a engine::Find<'a>,
    pub groups: Option<&'a engine::Anchored<'a>>,
    /// For the groups.
    pub amendments: Option<&'a engine::Amendments<'a>>,
}

impl<'a> Packer<'a, '_> {
    pub fn pattern(&mut self, strategy: &Strategy) -> Searches<'a> {
        let groups = strategy.groups.as_ref().map(|groups| self.anchored(groups));
        let (reset, rewinds) = (strategy.amendments.reset, &strategy.amendments.rewinds);
        let resets = reset != Reset::After(0);
        let amendments = (resets || !rewinds.is_empty()).then(|| {
            let numbers = |&Rewind { slot, distance, in_bytes, mark }: &Rewind| match in_bytes {
                true => [slot as u32, mark as u32, 0, distance],
                false => [slot as u32, mark as u32, distance, 0],
            };
            let marked =
                matches!(reset, Reset::Marked(..)) || rewinds.iter().any(|it| it.mark != it.slot);
            let rewinds = self.numbers(&rewinds.iter().flat_map(numbers).collect::<Vec<_>>(), 4);
            let marks = groups.filter(|_| marked);
            self.arena.keep(engine::Amendments::new(reset, marks, rewinds))
        });
        let find = self.find(&strategy.find, amendments.filter(|_| resets));
        let any = self.is_match(&strategy.is_match, find);
        let whole = self.arena.keep(match &strategy.full_match {
            FullMatch::SameAsIsMatch => engine::FullMatch::Recognizer(any),
            FullMatch::Recognizer(search) => {
                engine::FullMatch::Recognizer(self.is_match(search, find))
            }
            FullMatch::Anchored(anchored) => engine::FullMatch::Anchored(self.anchored(anchored)),
        });
        Searches { any, whole, find, groups, amendments }
    }

    /// Only those that a set needs.
    pub fn searches(
        &mut self,
        find: &Find,
        is_match: &IsMatch,
    ) -> (&'a engine::IsMatch<'a>, &'a engine::Find<'a>) {
        let find = self.find(find, None);
        (self.is_match(is_match, find), find)
    }

    fn is_match(
        &mut self,
        search: &IsMatch,
        find: &'a engine::Find<'a>,
    ) -> &'a engine::IsMatch<'a> {
        let recognizer = match (self.automaton(&search.recognizer), find.unanchored) {
            (engine::Automaton::Dfa(dfa), _) => Recognizer::Dfa(dfa),
            (engine::Automaton::Glushkov(glushkov), _) => Recognizer::Glushkov(glushkov),
            (engine::Automaton::Nfa(nfa), _) => Recognizer::Nfa(nfa),
            (_, engine::Unanchored::EachStart(search)) => Recognizer::EachStart(search),
            _ => Recognizer::EachStart(self.each_start(find.anchored, None)),
        };
        let form = search.form.as_ref().map_or(engine::DfaForm::None, |form| self.form(form));
        let (bounds, bets) = (self.bounds(&search.bounds), search.bets.then_some(find));
        self.arena.keep(engine::IsMatch::new(bounds, recognizer, form, bets))
    }

    fn form(&mut self, form: &DfaForm) -> engine::DfaForm<'a> {
        match *form {
            DfaForm::Fixed { low, high, ref allowed } => {
                self.note(form, "its fixed-width check", 32 + allowed.len());
                let allowed = self.arena.slice(allowed);
                engine::DfaForm::Fixed(self.arena.keep(engine::Fixed { low, high, allowed }))
            }
            DfaForm::Shuffled { ref columns, ref cells } => {
                self.note(form, "its shuffle table", columns.len() + cells.len());
                let (columns, cells) = (self.arena.keep(**columns), self.arena.keep(**cells));
                engine::DfaForm::Shuffled(self.arena.keep(engine::Shuffled { columns, cells }))
            }
            DfaForm::Paired { ref classes, class_count, states, ref cells } => {
                self.note(form, "its two-byte table", classes.len() + cells.len());
                let (classes, cells) = (self.arena.keep(**classes), self.arena.slice(cells));
                let paired = engine::Paired { classes, class_count, states, cells };
                engine::DfaForm::Paired(self.arena.keep(paired))
            }
        }
    }

    fn bounds(&mut self, bounds: &Bounds) -> engine::Bounds<'a> {
        let &Bounds { min_len, max_len, first, last, ref scan, finds_candidates } = bounds;
        let spare_len = max_len.map(|max| max.saturating_sub(min_len));
        engine::Bounds {
            min_len,
            spare_len: spare_len.filter(|&spare| spare <= i32::MAX as u32).unwrap_or(u32::MAX),
            first: first.map(|bytes| byte_set(self.arena, bytes)),
            last: last.map(|bytes| byte_set(self.arena, bytes)),
            scan: scan.as_ref().map(|scan| self.prefilter(scan)),
            finds_candidates,
        }
    }

    fn each_start(
        &self,
        anchored: &'a engine::Anchored<'a>,
        starters: Option<engine::ByteSet<'a>>,
    ) -> &'a engine::EachStart<'a> {
        self.arena.keep(engine::EachStart { anchored, alphabet: self.alphabet, starters })
    }

    fn find(
        &mut self,
        find: &Find,
        amendments: Option<&'a engine::Amendments<'a>>,
    ) -> &'a engine::Find<'a> {
        let (arena, anchored) = (self.arena, self.anchored(&find.anchored));
        let unanchored = match &find.unanchored {
            Unanchored::AtStart => engine::Unanchored::AtStart,
            Unanchored::Ends(forward, start) => {
                let start = match start {
                    Start::Floor => engine::Start::Floor,
                    Start::Width(width) => engine::Start::Width(*width),
                    Start::Reverse(reverse) => engine::Start::Reverse(self.reverse(reverse)),
                };
                engine::Unanchored::Ends(self.matcher(forward), start)
            }
            Unanchored::Spans(automaton, filter) => {
                let filter = filter.as_ref().map(|filter| arena.keep(self.filter(filter)));
                engine::Unanchored::Spans(self.matcher(automaton), filter)
            }
            Unanchored::Filtered(nfa, plan) => {
                let filters: Vec<_> =
                    plan.filters.iter().map(|filter| self.filter(filter)).collect();
                let filtered = engine::Filtered {
                    filters: arena.slice(&filters),
                    rate: plan.rate,
                    lookback: self.lookback(&plan.lookback),
                    starts: self.starts(plan.starts),
                };
                engine::Unanchored::Filtered(self.matcher(nfa), arena.keep(filtered))
            }
            Unanchored::EachStart(starters) => engine::Unanchored::EachStart(
                self.each_start(anchored, Some(byte_set(arena, *starters))),
            ),
        };
        let shortcut = match &find.shortcut {
            Shortcut::None => engine::Shortcut::None,
            Shortcut::Candidates(plan) => engine::Shortcut::Candidates(self.candidates(plan)),
            Shortcut::FromEnd(dfa) => engine::Shortcut::FromEnd(arena.keep(self.reverse(dfa))),
        };
        let bounds = self.bounds(&find.bounds);
        arena.keep(engine::Find::new(bounds, shortcut, anchored, unanchored, amendments))
    }
}
