//! The order in which states are built: those that text is likeliest to visit come first. If the
//! budget runs out, they make a partial DFA that serves most text.

/// How unlikely a state or a step is, in quarters of a bit.
pub(super) type Surprise = usize;

/// No step counts as less likely than this, since text is made of the words that patterns look for.
const MAX_STEP: Surprise = 24;
/// Nor as likelier, so that one long chain does not take the whole budget.
const MIN_STEP: Surprise = 1;

/// The surprise of a step that this share of the text takes.
pub(super) fn surprise(share: f64) -> Surprise {
    ((-4.0 * share.log2()) as Surprise).clamp(MIN_STEP, MAX_STEP)
}

/// A queue of states by least surprise, and first come, first served among equals.
#[derive(Default)]
pub(super) struct Agenda {
    waiting: Vec<Vec<u32>>,
    /// The surprise of the state in hand, and how many of its equals have been taken.
    level: Surprise,
    taken: usize,
    /// For each state, its least surprise so far.
    best: Vec<Surprise>,
    /// The states in the order in which they were taken.
    pub order: Vec<u32>,
}

impl Agenda {
    /// Notes a step from the state in hand. States are first offered in the order of their numbers.
    pub fn offer(&mut self, state: u32, step: Surprise) {
        let level = self.level + step;
        match self.best.get_mut(state as usize) {
            Some(best) if *best <= level => return,
            Some(best) => *best = level,
            None => self.best.push(level),
        }
        while self.waiting.len() <= level {
            self.waiting.push(Vec::new());
        }
        self.waiting[level].push(state);
    }

    pub fn take(&mut self) -> Option<u32> {
        loop {
            let Some(&state) = self.waiting.get(self.level)?.get(self.taken) else {
                (self.level, self.taken) = (self.level + 1, 0);
                continue;
            };
            self.taken += 1;
            if self.best[state as usize] == self.level {
                self.order.push(state);
                return Some(state);
            }
        }
    }
}
