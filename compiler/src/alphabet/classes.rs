//! Character classes: the coarsest partition of the symbols that respects every set in the pattern.
//!
//! Automata step on class numbers, so `\w` costs one column of a table and not 800 ranges.

use std::sync::Arc;

use baked_regex_runtime::engine::{Unit, Wide};

use super::bytes::Bytes;
use super::symbols::{EDGE, Reading};
use super::wide::{WideMap, Work};
use crate::collections::Partition;
use crate::collections::{CharSet, CharSets};
use crate::error::ErrorKind;
use crate::limits;

/// The number of a set in [`Sets`].
pub(crate) type SetId = u32;

/// The sets of symbols that a pattern uses, each stored once.
pub(crate) struct Sets {
    list: CharSets,
    /// The numbers of single ASCII characters, which most sets are.
    ascii: [Option<SetId>; 128],
}

impl Default for Sets {
    fn default() -> Self {
        Self { list: CharSets::default(), ascii: [None; 128] }
    }
}

impl Sets {
    pub fn intern(&mut self, set: &CharSet) -> SetId {
        match set.only() {
            Some(point @ 0..128) => {
                *self.ascii[point as usize].get_or_insert_with(|| self.list.intern(set))
            }
            _ => self.list.intern(set),
        }
    }

    pub fn get(&self, set: SetId) -> &CharSet {
        &self.list.as_slice()[set as usize]
    }

    pub fn len(&self) -> usize {
        self.list.as_slice().len()
    }
}

/// The classes of a pattern. Those with an ASCII member come first.
#[derive(Debug)]
pub struct Classes {
    pub(crate) reading: Reading,
    /// The number of classes, which is also the class of the edge.
    pub(crate) count: usize,
    /// The class of each byte that is a symbol by itself: 128 of them, or all 256.
    pub(crate) of_byte: Vec<u8>,
    pub(crate) wide: Option<Arc<WideMap>>,
    /// The class of each key of `wide`.
    pub(crate) of_key: Vec<u32>,
    /// The ASCII members of each class, one bit each.
    pub(crate) ascii: Vec<u128>,
    /// The classes with a member outside ASCII.
    pub(crate) beyond_ascii: Vec<u32>,
    /// For each byte that starts characters outside ASCII, their classes.
    pub(crate) by_lead: Vec<(u8, Vec<u32>)>,
    /// The classes in each set, in rising order.
    pub(crate) in_set: Vec<Vec<u32>>,
    /// The same as one row of `count / 64 + 1` words for each set.
    pub(crate) bits: Vec<u64>,
}

impl Classes {
    pub(crate) fn new(sets: &Sets, reading: Reading) -> Result<Self, ErrorKind> {
        let mut work = Work(limits::CLASS_WORK);
        let wide = match reading.unit {
            Some(_) => Some(WideMap::new(sets.list.as_slice(), reading.end(), &mut work)?),
            None => None,
        };
        // Each atom is a point that stands for all those which no set tells from it.
        let mut atoms: Vec<u32> = (0..128).collect();
        match &wide {
            Some(wide) => atoms.extend(wide.samples.iter().map(|&(point, _)| point)),
            None => atoms.extend(Wide::STRAY..Wide::STRAY + 128),
        }
        let mut partition = Partition::new(atoms.len());
        let mut members = Vec::with_capacity(sets.len());
        for set in sets.list.as_slice() {
            let inside = atoms_in(set, &atoms);
            work.spend(inside.len() + atoms.len() / 64)?;
            partition.split(&inside);
            members.push(inside);
        }
        let (of_atom, firsts) = partition.finish();
        let count = firsts.len();
        if count >= u16::MAX as usize {
            return Err(ErrorKind::ClassesTooLarge);
        }

        let words = count / 64 + 1;
        let mut bits = vec![0; sets.len() * words];
        for (number, inside) in members.iter_mut().enumerate() {
            let (set, row) = (sets.get(number as SetId), &mut bits[number * words..][..words]);
            inside.retain(|&atom| firsts[of_atom[atom as usize] as usize] == atom);
            inside.iter_mut().for_each(|atom| *atom = of_atom[*atom as usize]);
            if set.last() == Some(EDGE) {
                inside.push(count as u32);
            }
            inside.iter().for_each(|&class| row[class as usize / 64] |= 1 << (class % 64));
        }
        let mut ascii = vec![0; count];
        for byte in 0..128 {
            ascii[of_atom[byte] as usize] |= 1 << byte;
        }
        let mut beyond_ascii = of_atom[128..].to_vec();
        beyond_ascii.dedup();
        beyond_ascii.sort();
        beyond_ascii.dedup();

        let bytes = if wide.is_some() { 128 } else { 256 };
        let of_byte = of_atom[..bytes].iter().map(|&class| class as u8).collect::<Vec<_>>();
        let mut of_key = vec![0; wide.as_ref().map_or(0, |wide| wide.keys)];
        if let Some(wide) = &wide {
            for (i, &(_, key)) in wide.samples.iter().enumerate() {
                of_key[key as usize] = of_atom[128 + i];
            }
        }
        let by_lead = wide.as_ref().map_or(Vec::new(), |wide| classes_by_lead(wide, &of_key));
        Ok(Self {
            by_lead,
            reading,
            count,
            of_byte,
            wide,
            of_key,
            ascii,
            beyond_ascii,
            in_set: members,
            bits,
        })
    }

    pub(crate) fn contains(&self, set: SetId, class: usize) -> bool {
        self.bits[set as usize * (self.count / 64 + 1) + class / 64] >> (class % 64) & 1 == 1
    }

    /// Whether `set` has only the edge.
    pub(crate) fn is_edge(&self, set: SetId) -> bool {
        self.in_set[set as usize] == [self.count as u32]
    }

    /// The bytes that a scan can pass as long as it must stop at every symbol whose class fails
    /// `passes`. Most sets treat whole scripts alike, so the first byte of a character often tells.
    pub(crate) fn passable(&self, passes: &dyn Fn(usize) -> bool) -> Bytes {
        let all = |classes: &[u32]| classes.iter().all(|&class| passes(class as usize));
        let with_ascii = self.ascii.iter().take_while(|&&bits| bits != 0).enumerate();
        let ascii = with_ascii.filter(|&(class, _)| passes(class)).map(|(_, bits)| bits).sum();
        let bit = |byte: u8| 1 << (byte - 0x80);
        let high = match self.reading.unit {
            _ if all(&self.beyond_ascii) => !0,
            None => (0x80..=0xFF)
                .filter(|&it| passes(self.of_byte[it as usize] as usize))
                .map(bit)
                .sum(),
            // Only in text is each such byte sure to be part of a character.
            Some(Unit::Char) => {
                let leads = self.by_lead.iter().filter(|(_, classes)| all(classes));
                let leads: u128 = leads.map(|&(lead, _)| bit(lead)).sum();
                if leads == 0 { 0 } else { leads | Bytes::CONTINUATIONS.high | Bytes::UNUSED.high }
            }
            Some(_) => 0,
        };
        Bytes { ascii, high }
    }

    /// The number of classes.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The characters of `class`, and the bytes above 0x7F that it holds when they are read alone.
    pub fn members(&self, class: usize) -> (CharSet, CharSet) {
        let bytes = (0..).zip(&self.of_byte).filter(|&(_, &of)| of as usize == class);
        let point = |byte| if byte < 128 { byte } else { Wide::STRAY + byte - 128 };
        let mut ranges = bytes.map(|(byte, _)| (point(byte), point(byte))).collect::<Vec<_>>();
        let runs = self.wide.as_ref().map_or(&[][..], |wide| &wide.runs);
        for (i, &(first, key)) in runs.iter().enumerate() {
            if self.of_key[key as usize] as usize == class {
                ranges.push((first, runs.get(i + 1).map_or(self.reading.end(), |run| run.0) - 1));
            }
        }
        let points = CharSet::from_ranges(ranges);
        let strays = points.intersection(&CharSet::range(Wide::STRAY, EDGE - 1));
        let bytes = strays.points().map(|point| point % 128 + 128).map(|byte| (byte, byte));
        (points.intersection(&CharSet::scalars()), CharSet::from_ranges(bytes.collect::<Vec<_>>()))
    }
}

fn classes_by_lead(wide: &WideMap, of_key: &[u32]) -> Vec<(u8, Vec<u32>)> {
    let classes = |(lead, keys): &(u8, Vec<u32>)| {
        (*lead, keys.iter().map(|&key| of_key[key as usize]).collect())
    };
    wide.keys_by_lead.iter().map(classes).collect()
}

/// The indices of the `atoms`, which are sorted, that lie in `set`.
fn atoms_in(set: &CharSet, atoms: &[u32]) -> Vec<u32> {
    let (bounds, mut inside) = (set.bounds(), Vec::new());
    let (mut atom, mut passed) = (0, 0);
    // Whichever list is behind leaps ahead by binary search, so the shorter one sets the cost.
    while atom < atoms.len() && passed < bounds.len() {
        if bounds[passed] <= atoms[atom] {
            passed += bounds[passed..].partition_point(|&bound| bound <= atoms[atom]);
            continue;
        }
        let next = match bounds[passed] {
            ascii @ ..=128 => ascii as usize,
            bound => atoms.partition_point(|&point| point < bound),
        };
        if passed % 2 == 1 {
            inside.extend(atom as u32..next as u32);
        }
        atom = next;
    }
    inside
}
