//! How many bytes and how much of the build a DFA may take.

use super::automata::Automata;
use super::plan::{Bet, Role};
use super::prefilter::Scan;
use super::{cost, traits};
use crate::config::{Part, limits};
use crate::dfa::Budget;
use crate::nfa::Nfa;
use crate::tree::shape;

/// What DFAs are worth to a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Worth {
    /// The size limit of small targets, or the user's.
    Limited,
    /// That limit, but the time to build a large table, which may shrink to fit when it is minimized.
    Small,
    /// Little: the backtracker serves the few places to try as quickly.
    Lean,
    /// A large table, and the time to build it.
    Ample,
}

impl Worth {
    pub(super) fn of(automata: &Automata, scan: Option<&Scan>, bet: Option<&Bet>) -> Self {
        let options = automata.options;
        if options.dfa_only || options.size_limit.is_some() {
            return Self::Limited;
        }
        if !automata.is_large() {
            return Self::Small;
        }
        // The PikeVM, which a lean pattern needs more often, may not fit the user's stack.
        let plain = !automata.has_lookaround()
            && automata.unexpanded.is_none()
            && options.scratch_limit.is_none();
        let Some(Bet { code, .. }) = bet.filter(|_| plain && options.allows(Part::LeanBudget))
        else {
            return Self::Ample;
        };
        let seldom_backs_up = !shape::has_empty_loop(automata.root)
            && code.choices.min(shape::choices_on_a_path(automata.root)) <= cost::FEW_CHOICES;
        let few_starts = match scan {
            Some(scan) => scan.cost < cost::SELDOM_STOPS && scan.candidates.tail == 0,
            // Its DFAs are large only because they count.
            None => {
                let counts =
                    automata.nfa.states.len() > cost::WRITTEN_OUT * code.instructions.len();
                automata.anchored && counts && code.choices > 0
            }
        };
        if seldom_backs_up && few_starts { Self::Lean } else { Self::Ample }
    }
}

impl Automata<'_> {
    /// A stream needs no room if the recognizer is a DFA, and programs may rely on that. So no better
    /// scan or backtracker may shrink its budget, which goes by the pattern's own shape.
    fn worth_of(&self, role: Role) -> Worth {
        match (self.worth, role) {
            (Worth::Lean, Role::Recognizer) if traits::is_plainly_lean(self) => Worth::Limited,
            (Worth::Lean, Role::Recognizer) => Worth::Ample,
            (worth, _) => worth,
        }
    }

    /// The bytes that the table for `role` may take.
    pub(super) fn limit(&self, role: Role) -> usize {
        match self.worth_of(role) {
            Worth::Limited | Worth::Small => self.options.table_bytes(),
            Worth::Lean => cost::LEAN_TABLE,
            Worth::Ample => limits::LARGE_SIZE_LIMIT,
        }
    }

    /// The work allowed for a large table, as long as the DFA does not explode.
    pub(super) fn extra_work(&self, role: Role) -> usize {
        match (self.worth_of(role), role) {
            (Worth::Ample, Role::Groups | Role::FullMatch) if self.is_quick_to_backtrack() => {
                cost::SPARE_WORK
            }
            (Worth::Ample | Worth::Small, _) if role != Role::Prefix => cost::LARGE_WORK,
            _ => 0,
        }
    }

    /// The bytes of a partial recognizer, or 0 for none.
    pub(super) fn partial_bytes(&self) -> usize {
        let wanted = self.offers(Part::PartialDfa) && !self.anchored && self.worth != Worth::Lean;
        if wanted { self.limit(Role::Recognizer).min(cost::PARTIAL_TABLE) } else { 0 }
    }

    /// What every target allows.
    pub(super) fn base_budget(&self, nfa: &Nfa, role: Role) -> Budget {
        let bytes = self.options.table_bytes();
        if role == Role::Prefix {
            let ample = cost::PREFIX_TABLE + cost::PREFIX_TABLE_PER_STATE * self.nfa.states.len();
            return Budget { bytes: bytes.min(ample), work: cost::PREFIX_WORK_PER_BYTE * ample };
        }
        let work = cost::BASE_WORK + cost::WORK_PER_STATE * nfa.states.len();
        let insisted =
            self.options.dfa_only || self.options.size_limit.is_some() || self.nfa.rescans;
        let work =
            if insisted { work + cost::WORK_PER_BYTE * bytes } else { work.min(self.allowance) };
        Budget { bytes, work: work.min(cost::MAX_WORK) }
    }
}
