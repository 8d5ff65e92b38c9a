//! The Glushkov automaton, read off the Thompson NFA: its places are the states that read.
//!
//! Places are numbered so that most are followed by the next one, which a shift does for all at
//! once. The rest of the follow relation is grouped into jumps, and the automaton only serves if
//! they are few.

use baked_regex_runtime::engine;

use crate::alphabet::Classes;
use crate::nfa::{Nfa, State, StateId, reachable};

/// The most words that a step may go through for its jumps. Past that, the NFA is no slower.
const MAX_JUMP_WORDS: usize = 192;

/// A set of places.
pub(crate) type Places = [u64; engine::Glushkov::MAX_WORDS];

const NO_PLACES: Places = [0; _];

/// A Glushkov automaton.
#[derive(Debug)]
pub struct Glushkov {
    pub(crate) places: usize,
    pub(crate) words: usize,
    /// If not, it takes some assertions to hold everywhere, and so matches more than the pattern.
    pub(crate) exact: bool,
    /// In the order of [`engine::Row`].
    pub(crate) rows: Vec<Places>,
    pub(crate) jumps: Vec<[Places; 2]>,
}

struct Follower<'f> {
    states: &'f [State],
    classes: &'f Classes,
    place_of: Vec<usize>,
    visits: Vec<u32>,
    walks: u32,
    pending: Vec<StateId>,
}

impl Glushkov {
    /// The automaton, unless the pattern is too large or can match the empty string. It is exact if
    /// all assertions are the edges of the haystack.
    pub(crate) fn new(nfa: &Nfa, classes: &Classes) -> Option<Self> {
        let (mut readers, mut place_of) = (Vec::new(), vec![0; nfa.states.len()]);
        let (mut ends_at_edge, mut exact) = (false, true);
        for id in reachable(&nfa.states, nfa.start, &mut vec![false; nfa.states.len()]) {
            match nfa.states[id as usize] {
                State::Read(set, next) => {
                    place_of[id as usize] = readers.len();
                    readers.push((set, next));
                }
                State::Before(set, _) | State::After(set, _) if !classes.is_edge(set) => {
                    exact = false;
                }
                State::After(..) => ends_at_edge = true,
                State::Look(..) => exact = false,
                _ => {}
            }
        }
        let words = readers.len().div_ceil(64).next_power_of_two();
        if words > engine::Glushkov::MAX_WORDS {
            return None;
        }
        let visits = vec![0; nfa.states.len()];
        let mut follower = Follower {
            states: &nfa.states,
            classes,
            place_of,
            visits,
            walks: 0,
            pending: Vec::new(),
        };
        if follower.follow(nfa.start, true, true).1 {
            return None;
        }

        let [mut last, mut last_at_edge, mut chain, mut loops] = [NO_PLACES; 4];
        let mut jumps: Vec<[Places; 2]> = Vec::new();
        let mut by_set = vec![NO_PLACES; classes.in_set.len()];
        for (place, &(set, next)) in readers.iter().enumerate() {
            let (word, bit) = (place / 64, 1 << (place % 64));
            let (mut follow, matches) = follower.follow(next, false, false);
            by_set[set as usize][word] |= bit;
            last[word] |= bit * matches as u64;
            last_at_edge[word] |=
                bit * (matches || ends_at_edge && follower.follow(next, false, true).1) as u64;
            loops[word] |= bit * take(&mut follow, place) as u64;
            chain[word] |= bit * take(&mut follow, place + 1) as u64;
            if follow == NO_PLACES {
                continue;
            }
            match jumps.iter().rposition(|jump| jump[1] == follow) {
                Some(jump) => jumps[jump][0][word] |= bit,
                None if (jumps.len() + 1) * words > MAX_JUMP_WORDS => return None,
                None => {
                    let mut sources = NO_PLACES;
                    sources[word] = bit;
                    jumps.push([sources, follow]);
                }
            }
        }

        let [first, first_at_edge] =
            [false, true].map(|at_start| follower.follow(nfa.start, at_start, false).0);
        let mut rows = vec![first, first_at_edge, last, last_at_edge, chain, loops];
        rows.resize(engine::Row::Classes as usize + classes.count, NO_PLACES);
        for (set, members) in classes.in_set.iter().enumerate() {
            let places = &by_set[set];
            if *places == NO_PLACES {
                continue;
            }
            for &class in members.iter().filter(|&&class| (class as usize) < classes.count) {
                let row = &mut rows[engine::Row::Classes as usize + class as usize];
                for word in 0..words {
                    row[word] |= places[word];
                }
            }
        }
        Some(Self { places: readers.len(), words, exact, rows, jumps })
    }
}

/// Removes `place`, and tells whether it was there.
fn take(places: &mut Places, place: usize) -> bool {
    let Some(word) = places.get_mut(place / 64) else { return false };
    let present = *word >> (place % 64) & 1 == 1;
    *word &= !(1 << (place % 64));
    present
}

impl Follower<'_> {
    /// The places that `id` reaches without reading, and whether it reaches the match.
    fn follow(&mut self, mut id: StateId, at_start: bool, at_end: bool) -> (Places, bool) {
        let (mut places, mut matches) = (NO_PLACES, false);
        self.walks += 1;
        let visits = self.visits.as_mut_slice();
        loop {
            let fresh = visits[id as usize] != self.walks;
            visits[id as usize] = self.walks;
            let next = match self.states[id as usize] {
                _ if !fresh => None,
                State::Read(..) => {
                    let place = self.place_of[id as usize];
                    places[place / 64] |= 1 << (place % 64);
                    None
                }
                State::Match(_) => {
                    matches = true;
                    None
                }
                State::Split(first, second) => {
                    self.pending.push(second);
                    Some(first)
                }
                State::Before(set, next) if self.classes.is_edge(set) => at_start.then_some(next),
                State::After(set, next) if self.classes.is_edge(set) => at_end.then_some(next),
                state => state.next(),
            };
            match next.or_else(|| self.pending.pop()) {
                Some(next) => id = next,
                None => return (places, matches),
            }
        }
    }
}
