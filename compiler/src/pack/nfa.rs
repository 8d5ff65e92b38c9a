//! The NFA's states, its scratch space, and the runs for its probe.

use baked_regex_runtime::engine::{self, Backtracker, ByteSet, Op};

use super::{Both, Packer, bitmap};
use crate::Table;
use crate::alphabet::{SetId, Sets};
use crate::nfa::capacity::{Needs, UNSEEN};
use crate::nfa::{Nfa, State, StateId, reachable, reverse_states};
use crate::prefilter::Bytes;

/// Groups take more passes rather than more scratch space than this.
const COMFORTABLE_WORDS: Both<usize> = Both { compact: 64, fast: 2048 };
/// A run is taken to be followed by any byte if more states than this lie behind it.
const FOLLOW_STATES: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct PackedNfa<'a> {
    pub nfa: Both<&'a engine::Nfa<'a>>,
    pub probe: Both<Option<&'a Backtracker<'a>>>,
    /// The first state of each pattern, in four bytes.
    pub entries: &'a [u8],
}

/// The states to pack: the pattern's, then each lookaround's, with lookbehinds reversed.
struct Layout {
    states: Vec<State>,
    order: Vec<StateId>,
    /// The start of each lookaround.
    bodies: Vec<StateId>,
    main: Needs,
    look: Needs,
    look_depth: u8,
}

impl<'a> Packer<'a, '_> {
    /// `slots` is the most that a search tracks, and `max_words` the scratch space to stay within
    /// if taking more passes can achieve that.
    pub fn nfa(
        &self,
        nfa: &Nfa,
        sets: &Sets,
        pinned: bool,
        slots: usize,
        max_words: usize,
    ) -> PackedNfa<'a> {
        let layout = self.layout(nfa, pinned);
        let (mut numbers, mut entrances) =
            (vec![0; layout.states.len()], vec![0; layout.states.len()]);
        for (number, &id) in (0..).zip(&layout.order) {
            numbers[id as usize] = number;
            let state = layout.states[id as usize];
            if let State::Split(first, _) = state {
                entrances[first as usize] += 1;
            }
            state.next().inspect(|&next| entrances[next as usize] += 1);
        }
        nfa.entries.iter().chain(&layout.bodies).for_each(|&entry| entrances[entry as usize] += 1);

        let (mut bitmaps, mut codes) = (Vec::new(), vec![None; sets.len()]);
        let mut code = |set: SetId| {
            *codes[set as usize].get_or_insert_with(|| self.set_code(set, &mut bitmaps))
        };
        let (mut states, mut joins) = (Vec::with_capacity(8 * layout.order.len()), 0);
        for &id in &layout.order {
            let state = layout.states[id as usize];
            let (op, argument) = match state {
                State::Fail | State::Reference(..) => (Op::Fail, 0),
                State::Read(set, _) => (Op::Read, code(set)),
                State::Split(first, _) => (Op::Split, numbers[first as usize]),
                // No search tracks so high a slot.
                State::Goto(_) => (Op::Save, u16::MAX as u32),
                State::Save(slot, _) => (Op::Save, slot),
                State::Before(set, _) => (Op::Before, code(set)),
                State::After(set, _) => (Op::After, code(set)),
                State::Look(number, _) => {
                    let look = nfa.looks[number as usize].look;
                    let ops = [[Op::Ahead, Op::NotAhead], [Op::Behind, Op::NotBehind]];
                    (
                        ops[look.behind as usize][look.negated as usize],
                        numbers[layout.bodies[number as usize] as usize],
                    )
                }
                State::Run(run, _) => (Op::Run, run),
                State::Match(_) => (Op::Match, 0),
            };
            let join = entrances[id as usize] > 1;
            joins += join as u32;
            let next = state.next().map_or(0, |next| numbers[next as usize]);
            states.extend_from_slice(
                &engine::State { op, join: joins * join as u32, argument, next }.pack(),
            );
        }

        let probed = layout.look_depth == 0 && !layout.main.empty_loop;
        let run = |run: &crate::nfa::Run| {
            let (ascii, follow) =
                (Bytes::first_of(sets.get(run.set)).ascii, following_bytes(nfa, sets, run.exit));
            engine::Run {
                set: code(run.set),
                ascii: ByteSet::new(ascii, false),
                min: run.min,
                max: run.max.unwrap_or(u32::MAX),
                greedy: run.greedy,
                exit: numbers.get(run.exit as usize).copied().unwrap_or(0),
                follow: follow.covering_set(),
                idle: ByteSet::new(ascii & !follow.ascii, false),
            }
        };
        let runs: Vec<engine::Run> = nfa.runs.iter().filter(|_| probed).map(run).collect();
        let (states, bitmaps) = (self.slice(&states), self.slice(&bitmaps));
        let with_window = |window: usize| engine::Nfa {
            alphabet: self.alphabet.compact,
            states,
            sets: bitmaps,
            edge: self.classes.count as u16,
            start: 0,
            pinned,
            joins,
            main: layout.main.room(window as u32),
            look: layout.look.room(window as u32),
            look_depth: layout.look_depth,
            window: window as u16,
        };
        let packed = COMFORTABLE_WORDS.map(|comfortable| {
            let allowed = comfortable.max(with_window(1).scratch_words(1)).min(max_words);
            let fits = |&window: &usize| with_window(window).scratch_words(window) <= allowed;
            with_window((1..=slots).rfind(fits).unwrap_or(1))
        });

        let compact_bytes = states.len() + bitmaps.len();
        let (count, bytes) = (Some(layout.order.len()), compact_bytes + size_of_val(&runs[..]));
        self.tables.borrow_mut().push(Table {
            name: "NFA",
            states: count,
            unminimized: None,
            bytes,
            compact_bytes,
        });
        let entries: Vec<u32> = nfa.entries.iter().map(|&entry| numbers[entry as usize]).collect();
        PackedNfa {
            nfa: self
                .alphabet
                .zip(packed)
                .map(|(alphabet, packed)| self.keep(engine::Nfa { alphabet, ..packed })),
            probe: Both {
                compact: None,
                fast: probed.then(|| self.keep(Backtracker { runs: self.slice(&runs) })),
            },
            entries: self.numbers(&entries, 4),
        }
    }

    fn layout(&self, nfa: &Nfa, pinned: bool) -> Layout {
        let mut states = nfa.states.clone();
        let body = |body: &crate::nfa::LookBody| match body.look.behind {
            true => reverse_states(&nfa.states, body.start, |_| false, &mut states),
            false => body.start,
        };
        let bodies: Vec<StateId> = nfa.looks.iter().map(body).collect();
        let (mut seen, mut depths) = (vec![false; states.len()], vec![UNSEEN; states.len()]);
        let mut order = reachable(&states, nfa.start, &mut seen);
        let main = Needs::of(&states, &order, &nfa.tries, self.classes, &mut depths);
        let main = if pinned { main.with_one_start(&states, nfa.start) } else { main };
        let (mut look, mut look_depth, mut level) = (Needs::default(), 0, 0..order.len());
        // Each round adds the lookarounds that the states of the last round hold.
        loop {
            let mut looks: Vec<StateId> = (order[level.clone()].iter())
                .filter_map(|&id| {
                    if let State::Look(number, _) = states[id as usize] {
                        Some(bodies[number as usize])
                    } else {
                        None
                    }
                })
                .collect();
            if looks.is_empty() {
                return Layout { states, order, bodies, main, look, look_depth };
            }
            looks.sort_unstable();
            looks.dedup();
            // Bodies that differ by a backreference may share their ends, so they are sized together.
            let members: Vec<StateId> =
                looks.iter().flat_map(|&start| reachable(&states, start, &mut seen)).collect();
            look = look.max(Needs::of(&states, &members, &nfa.tries, self.classes, &mut depths));
            order.extend(members);
            (level, look_depth) = (level.end..order.len(), look_depth + 1);
        }
    }

    /// The number of a set in the packed NFA. A set of one class is that class.
    fn set_code(&self, set: SetId, bitmaps: &mut Vec<u8>) -> u32 {
        let (members, len) = (&self.classes.in_set[set as usize], self.classes.count + 1);
        if let [only] = members[..] {
            return only;
        }
        let row = bitmaps.len() / len.div_ceil(8);
        bitmaps.extend(bitmap(len, members.iter().map(|&class| class as usize)));
        (len + row) as u32
    }
}

/// The bytes that can come first after `start`.
fn following_bytes(nfa: &Nfa, sets: &Sets, start: StateId) -> Bytes {
    let (mut bytes, mut pending) = (Bytes::NONE, vec![start]);
    for _ in 0..FOLLOW_STATES {
        let Some(id) = pending.pop() else { return bytes };
        match nfa.states.get(id as usize) {
            Some(&State::Read(set, _)) => bytes = bytes.union(Bytes::first_of(sets.get(set))),
            Some(State::Match(_)) | None => break,
            Some(state) => pending.extend(state.successors().into_iter().flatten()),
        }
    }
    Bytes::ALL
}
