//! A DFA as the compiler holds it.

/// The state from which nothing matches.
pub(crate) const DEAD: u32 = baked_regex_runtime::engine::DEAD as u32;
/// The state that stands for a match which nothing can change.
pub(crate) const FINAL: u32 = baked_regex_runtime::engine::FINAL as u32;

/// What a step does: pairs of a target and a source register, in order. Source 0 is the position.
pub(crate) type Action = Vec<(u8, u8)>;

/// Which matches an automaton reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Semantics {
    /// Leftmost-first: a match ends every thread of lower priority.
    Preferred,
    /// The same, but for each pattern of a set apart.
    PreferredOfEach,
    /// Every match.
    All,
    /// The match that ends first, and of several the earliest pattern's.
    FirstToEnd,
    /// Only that there is one.
    Any,
    /// Only matches that end at the end of the haystack.
    Whole,
}

/// A DFA. It always has the states [`DEAD`] and [`FINAL`], whether or not they can be reached.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dfa {
    pub classes: usize,
    /// The next state, at `state * classes + class`.
    pub next: Vec<u32>,
    /// For each state, the entry of `lists` that matched just before the last symbol.
    pub matched: Vec<u32>,
    /// For each state, the entry of `lists` that matches if the haystack ends.
    pub at_end: Vec<u32>,
    /// Lists of patterns. Entry 0 is empty, and entry 1 is pattern 0 alone.
    pub lists: Vec<Vec<u32>>,
    /// The start state in each context; context 0 is the edge of the haystack.
    pub starts: Vec<u32>,
    /// The next context, at `context * classes + class`. Empty if only the edge has a start.
    pub contexts: Vec<u32>,
    /// With tags: the entry of `actions` for each step, at `state * (classes + 1) + class`. The last
    /// of each row is for the end of the haystack.
    pub step_actions: Vec<u32>,
    /// With tags: what steps do. Entry 0 does nothing.
    pub actions: Vec<Action>,
    /// With tags: the number of registers.
    pub registers: usize,
    /// The number of states before minimization.
    pub unminimized: usize,
}

impl Dfa {
    pub fn states(&self) -> usize {
        self.matched.len()
    }

    pub fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.classes..][..self.classes]
    }

    /// Whether cells need two bytes.
    pub fn is_wide(&self) -> bool {
        self.states() > 256 || self.registers + self.actions.len() > 256
    }

    /// The bytes of its table.
    pub fn bytes(&self) -> usize {
        (self.next.len() + self.step_actions.len()) << self.is_wide() as u32
    }
}
