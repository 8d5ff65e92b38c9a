//! The ways in which a match can begin, each as a sequence of sets of bytes.
//!
//! The result may allow more than the pattern does, never less.

use crate::alphabet::bytes::Bytes;
use crate::collections::CharSet;
use crate::tree::{Kind, Node, Repeat};

/// How often each opening that is told apart may be extended, on average, and a reserve.
const WORK_PER_OPENING: usize = 12;
const BASE_WORK: usize = 40_000;

/// How many optional repetitions are told apart.
const UNROLLED: u32 = 3;
/// A set with more non-ASCII members than this is described by its lead bytes alone.
const SPELLED_OUT: u32 = 64;

#[derive(Clone, PartialEq)]
pub(super) struct Opening {
    pub bytes: Vec<Bytes>,
    /// Whether it describes all that the nodes so far match, so that the next node can extend it.
    pub complete: bool,
}

struct Explorer {
    /// How many bytes ahead to look.
    horizon: usize,
    /// How many openings to tell apart.
    most: usize,
    work: usize,
    blurred: bool,
}

/// The openings of `nodes` in a row, and whether there were so many that some were merged.
pub(super) fn openings(nodes: &[&Node], horizon: usize, most: usize) -> (Vec<Opening>, bool) {
    let mut openings = vec![Opening { bytes: Vec::new(), complete: true }];
    let mut explorer = Explorer { horizon, most, work: 0, blurred: false };
    explorer.extend_all(&mut openings, nodes.iter().copied());
    (openings, explorer.blurred)
}

impl Explorer {
    fn extend_all<'n>(
        &mut self,
        openings: &mut Vec<Opening>,
        nodes: impl IntoIterator<Item = &'n Node>,
    ) {
        for node in nodes {
            if !openings.iter().any(|opening| opening.complete) {
                break;
            }
            self.extend(openings, node);
        }
    }

    /// Appends `node` to the complete openings.
    fn extend(&mut self, openings: &mut Vec<Opening>, node: &Node) {
        self.work += openings.len();
        let complete = || openings.iter().filter(|opening| opening.complete).count();
        match &node.kind {
            _ if self.work > BASE_WORK + WORK_PER_OPENING * self.most => {
                self.sketch(openings, node)
            }
            // Each branch starts from a copy of these. So many would only be merged again.
            Kind::Alternate(nodes) if complete() * nodes.len() > self.most.max(BASE_WORK) => {
                self.sketch(openings, node)
            }
            Kind::Empty | Kind::Assert(_) | Kind::Look(..) | Kind::ResetStart => {}
            Kind::Grapheme | Kind::Backreference(..) => close(openings),
            Kind::Bytes(set) => self.append(openings, &[vec![Bytes::raw(set)]]),
            Kind::Chars(set) => self.append(openings, &encodings(set)),
            Kind::Capture(..) | Kind::Atomic(_) | Kind::Concat(_) => {
                self.extend_all(openings, node.children())
            }
            Kind::Alternate(nodes) => {
                let before: Vec<Opening> =
                    openings.extract_if(.., |opening| opening.complete).collect();
                for node in nodes {
                    let mut branch = before.clone();
                    self.extend(&mut branch, node);
                    openings.append(&mut branch);
                    self.thin(openings);
                }
            }
            Kind::Repeat(repeat) => self.repeat(openings, repeat),
        }
        self.thin(openings);
    }

    /// Ends the complete openings with what can be told of `node` without following its paths.
    fn sketch(&mut self, openings: &mut Vec<Opening>, node: &Node) {
        let mut bytes = vec![Bytes::within(node); (node.length.min as usize).min(self.horizon)];
        for first in bytes.iter_mut().take(1) {
            *first = Bytes::opening([node]);
        }
        self.append(openings, &[bytes]);
        close(openings);
        self.blurred = true;
    }

    fn repeat(&mut self, openings: &mut Vec<Opening>, Repeat { min, max, body, .. }: &Repeat) {
        let required = (*min as usize).min(self.horizon);
        self.extend_all(openings, std::iter::repeat_n(&**body, required));
        if required < *min as usize {
            close(openings);
        }
        let optional = max.map_or(u32::MAX, |max| max - min);
        let mut longer: Vec<Opening> =
            openings.iter().filter(|opening| opening.complete).cloned().collect();
        for _ in 0..if optional <= UNROLLED { optional } else { 1 } {
            self.extend_all(&mut longer, [&**body]);
            if optional > UNROLLED {
                close(&mut longer);
            }
            openings.extend(longer.iter().cloned());
        }
    }

    fn append(&self, openings: &mut Vec<Opening>, endings: &[Vec<Bytes>]) {
        let Some((last, others)) = endings.split_last() else {
            return openings.retain(|opening| !opening.complete);
        };
        let grow = |opening: &mut Opening, ending: &[Bytes]| {
            opening.bytes.extend_from_slice(ending);
            opening.complete = opening.bytes.len() < self.horizon;
        };
        for i in 0..openings.len() {
            if openings[i].complete {
                for ending in others {
                    let mut other = openings[i].clone();
                    grow(&mut other, ending);
                    openings.push(other);
                }
                grow(&mut openings[i], last);
            }
        }
    }

    /// Merges openings of equal length once there are too many: those that start alike, if that
    /// leaves room for more, and else all.
    fn thin(&mut self, openings: &mut Vec<Opening>) {
        if openings.len() <= self.most {
            return;
        }
        self.blurred = true;
        merge(openings, |a, b| a.bytes.first() == b.bytes.first());
        if openings.len() > self.most * 3 / 4 {
            merge(openings, |_, _| true);
        }
    }
}

fn merge(openings: &mut Vec<Opening>, allows: fn(&Opening, &Opening) -> bool) {
    let mut merged: Vec<Opening> = Vec::new();
    for opening in openings.drain(..) {
        let alike = |other: &&mut Opening| {
            other.bytes.len() == opening.bytes.len()
                && other.complete == opening.complete
                && allows(other, &opening)
        };
        match merged.iter_mut().find(alike) {
            Some(other) => {
                other.bytes.iter_mut().zip(opening.bytes).for_each(|(a, b)| *a = a.union(b))
            }
            None => merged.push(opening),
        }
    }
    *openings = merged;
}

fn close(openings: &mut [Opening]) {
    openings.iter_mut().for_each(|opening| opening.complete = false);
}

/// The UTF-8 forms of the members of `set`: at most one sequence for each length.
fn encodings(set: &CharSet) -> Vec<Vec<Bytes>> {
    let first = Bytes::first_of(set);
    let mut forms = vec![vec![Bytes { high: 0, ..first }]];
    if first.high != 0 {
        for (len, leads) in [(2, 0xFFFF_FFFF << 64), (3, 0xFFFF << 96), (4, 0xFF << 112)] {
            let mut form = vec![Bytes::NONE; len];
            form[0].high = first.high & leads;
            forms.push(form);
        }

        let few = set.bounds().len() <= 2 * SPELLED_OUT as usize
            && set.len() <= 128 + SPELLED_OUT as usize;
        if few {
            for point in set.points() {
                let Some(member) = char::from_u32(point).filter(|member| !member.is_ascii()) else {
                    continue;
                };
                for (place, byte) in member.encode_utf8(&mut [0; 4]).bytes().enumerate() {
                    let bytes = &mut forms[member.len_utf8() - 1][place];
                    *bytes = bytes.union(Bytes::single(byte));
                }
            }
        } else {
            forms.iter_mut().for_each(|form| form[1..].fill(Bytes::CONTINUATIONS));
        }
    }
    forms.retain(|form| form[0] != Bytes::NONE);
    forms
}
