//! Numbers sequences of integers in the order of their first appearance.
//!
//! The macro runs unoptimized, where a standard map costs ten times as much, and every DFA step
//! looks up its target here. The loops index slices, as each step of an iterator is a call there.

/// A set of `u32` sequences, numbered from 0.
pub(crate) struct Interner {
    pool: Vec<u32>,
    /// Where each sequence starts in `pool`, and where the last ends.
    starts: Vec<usize>,
    /// Open addressing: a hash in the high half and a number plus one in the low, or 0.
    slots: Vec<u64>,
    len: usize,
}

impl Default for Interner {
    fn default() -> Self {
        Self { pool: Vec::new(), starts: vec![0], slots: vec![0; 64], len: 0 }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, number: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.pool.as_slice()[starts[number as usize]..starts[number as usize + 1]]
    }

    /// The number of `key`, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let (hash, place) = match self.probe(key) {
            Ok(number) => return (number, false),
            Err(vacancy) => vacancy,
        };
        self.pool.extend_from_slice(key);
        self.starts.push(self.pool.len());
        self.len += 1;
        self.slots[place] = hash << 32 | self.len as u64;
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        (self.len as u32 - 1, true)
    }

    /// The number of `key`, or its hash and the slot that it would take.
    fn probe(&self, key: &[u32]) -> Result<u32, (u64, usize)> {
        const PRIME: u64 = 0xFFFF_FFFB;
        let (mut hash, mut i, len) = (1, 0, key.len());
        while i < len {
            hash = (hash * 0x2545_F491 + key[i] as u64) % PRIME;
            i += 1;
        }
        hash = hash * 0x2545_F491 % PRIME;
        let slots = self.slots.as_slice();
        let mask = slots.len() - 1;
        let mut place = hash as usize & mask;
        while slots[place] != 0 {
            if slots[place] >> 32 == hash && self.get(slots[place] as u32 - 1) == key {
                return Ok(slots[place] as u32 - 1);
            }
            place = (place + 1) & mask;
        }
        Err((hash, place))
    }

    fn grow(&mut self) {
        let mut grown = vec![0; 4 * self.slots.len()];
        let mask = grown.len() - 1;
        for &slot in self.slots.iter().filter(|&&slot| slot != 0) {
            let mut place = (slot >> 32) as usize & mask;
            while grown[place] != 0 {
                place = (place + 1) & mask;
            }
            grown[place] = slot;
        }
        self.slots = grown;
    }
}

/// A map over an `Interner`, for lookups that are made for each state of an automaton.
pub struct Map<V> {
    keys: Interner,
    values: Vec<V>,
}

impl<V> Default for Map<V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<V> Map<V> {
    /// The value for `key`.
    pub fn get(&self, key: &[u32]) -> Option<&V> {
        let Ok(number) = self.keys.probe(key) else { return None };
        Some(&self.values[number as usize])
    }

    /// The value for `key`, which `make` gives if there is none yet.
    pub fn get_or(&mut self, key: &[u32], make: &mut dyn FnMut() -> V) -> &mut V {
        let (number, new) = self.keys.intern(key);
        if new {
            self.values.push(make());
        }
        &mut self.values[number as usize]
    }

    /// Sets the value for `key`, and returns it.
    pub fn insert(&mut self, key: &[u32], value: V) -> &V {
        let (number, new) = self.keys.intern(key);
        if new {
            self.values.push(value)
        } else {
            self.values[number as usize] = value
        }
        &self.values[number as usize]
    }
}

/// An address or a size, as part of the key of a [`Map`].
pub fn halves(word: usize) -> [u32; 2] {
    [word as u32, (word as u64 >> 32) as u32]
}
