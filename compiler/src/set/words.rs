//! Members that are one word each: see [`Words`].

use baked_regex_runtime::engine::Words;

use crate::tree::{Assertion, Kind, Node, shape};

/// The most members in a letter: the cases of `θ`.
const SPELLINGS: usize = 4;

pub(super) struct Word {
    pub before: Option<Assertion>,
    pub after: Option<Assertion>,
    /// In the runtime's format, with its end.
    pub letters: Vec<u8>,
}

impl Word {
    pub fn of(root: &Node) -> Option<Self> {
        let parts = shape::sequence(root);
        let assertion = |part: Option<&&Node>| match part?.kind {
            Kind::Assert(assertion) => Some(assertion),
            _ => None,
        };
        let (before, after) = (assertion(parts.first()), assertion(parts.last()));
        let mut letters = Vec::new();
        for part in parts.get(before.is_some() as usize..parts.len() - after.is_some() as usize)? {
            let (Kind::Chars(set) | Kind::Bytes(set)) = &part.kind else { return None };
            if let Some(ascii @ ..0x80) = set.only() {
                letters.push(ascii as u8);
                continue;
            }
            let count = Some(set.len()).filter(|count| (1..=SPELLINGS).contains(count))?;
            for (index, point) in set.points().enumerate() {
                if index + 1 < count {
                    letters.push(Words::EITHER);
                }
                match part.kind {
                    Kind::Bytes(_) => letters.extend_from_slice(&[Words::RAW, point as u8]),
                    _ => letters.extend_from_slice(
                        char::from_u32(point)?.encode_utf8(&mut [0; 4]).as_bytes(),
                    ),
                }
            }
        }
        letters.push(Words::END);
        Some(Self { before, after, letters })
    }
}
