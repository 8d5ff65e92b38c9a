//! The index of the characters below U+10000: see [`Index`](baked_regex_runtime::engine::Index).
//!
//! Most patterns tell apart no more than the Perl classes and the case of ASCII letters do. They
//! all get one of two indexes, so that a program links at most these two.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use crate::collections::CharSet;
use crate::unicode;

const END: u32 = 0x1_0000;
/// The characters that fold to `s` and `k`.
const FOLD_TO_ASCII: [u32; 2] = [0x17F, 0x212A];
/// A map with fewer runs than this is not worth the larger common index.
const MANY_RUNS: usize = 512;

/// The first point of each run of points with one key, and that key.
type Runs = [(u32, u32)];

#[derive(Debug)]
pub(crate) struct Tables {
    pub blocks: Vec<u8>,
    pub keys: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct Index {
    pub tables: Arc<Tables>,
    /// For each key of the tables, that of the map.
    pub own_keys: Vec<u32>,
}

struct Common {
    runs: Vec<(u32, u32)>,
    tables: Option<Arc<Tables>>,
}

impl Index {
    /// The index for a map with `keys` keys, if a byte can number both keys and blocks.
    pub fn new(runs: &Runs, keys: usize) -> Option<Self> {
        static COMMON: [OnceLock<Common>; 2] = [OnceLock::new(), OnceLock::new()];
        let words = runs.len() >= MANY_RUNS;
        let common = COMMON[words as usize].get_or_init(|| Common::new(words));
        if let Some(own_keys) = coarser(runs, &common.runs) {
            return Some(Self { tables: common.tables.clone()?, own_keys });
        }
        let tables = (keys <= 256).then(|| tables(runs))??;
        Some(Self { tables, own_keys: (0..keys as u32).collect::<Vec<_>>() })
    }
}

impl Common {
    /// A key has a bit for each of its sets.
    fn new(words: bool) -> Self {
        let mut sets = vec![unicode::digit(), unicode::space()];
        sets.extend(FOLD_TO_ASCII.map(CharSet::single));
        sets.extend(words.then(unicode::word));
        let mut flips = vec![(0x80, 0)];
        for (bit, set) in sets.iter().enumerate() {
            let bounds = set.bounds().iter().filter(|&&bound| bound < END);
            flips.extend(bounds.map(|&bound| (bound.max(0x80), 1 << bit)));
        }
        flips.sort_by_key(|flip| flip.0);
        let (mut runs, mut key) = (Vec::new(), 0);
        for flips in flips.chunk_by(|a, b| a.0 == b.0) {
            key = flips.iter().fold(key, |key, flip| key ^ flip.1);
            runs.push((flips[0].0, key));
        }
        Self { tables: tables(&runs), runs }
    }
}

/// The key in `own` of each key in `common`, if `own` tells apart no points that `common` does not.
fn coarser(own: &Runs, common: &Runs) -> Option<Vec<u32>> {
    let start = |runs: &Runs, run: usize| runs.get(run).map_or(END, |run| run.0.min(END));
    let (mut own_keys, mut mine, mut theirs) = (Vec::new(), 0, 0);
    loop {
        let (own_key, key) = (own[mine].1, common[theirs].1 as usize);
        own_keys.resize(own_keys.len().max(key + 1), None);
        if *own_keys[key].get_or_insert(own_key) != own_key {
            return None;
        }
        let next = start(own, mine + 1).min(start(common, theirs + 1));
        if next == END {
            return Some(own_keys.iter().map(|key| key.unwrap_or(own_key)).collect::<Vec<_>>());
        }
        mine += (start(own, mine + 1) == next) as usize;
        theirs += (start(common, theirs + 1) == next) as usize;
    }
}

fn tables(runs: &Runs) -> Option<Arc<Tables>> {
    let mut plane = vec![runs[0].1 as u8; END as usize];
    for (i, &(first, key)) in runs.iter().enumerate().take_while(|(_, run)| run.0 < END) {
        let end = runs.get(i + 1).map_or(END, |run| run.0.min(END));
        plane[first as usize..end as usize]
            .copy_from_slice(&vec![key as u8; (end - first) as usize]);
    }
    let (mut blocks, mut keys) = (Vec::from_iter(0..32), plane[..0x800].to_vec());
    let mut numbers: BTreeMap<&[u8], usize> = plane[..0x800].chunks(64).zip(0..).collect();
    for alike in plane[0x800..].as_chunks::<64>().0.chunk_by(PartialEq::eq) {
        let number = *numbers.entry(&alike[0]).or_insert_with(|| {
            keys.extend_from_slice(&alike[0]);
            keys.len() / 64 - 1
        });
        blocks.resize(blocks.len() + alike.len(), u8::try_from(number).ok()?);
    }
    Some(Arc::new(Tables { blocks, keys }))
}
