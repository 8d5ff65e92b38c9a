//! The literals that a member requires: every match holds one of them.
//!
//! A member usually offers a choice. Rare bytes count for a literal, and so does a place near the
//! start of the match. It counts against it that other members have it too: ` Build/` is rare in
//! prose, but a set in which thirty members ask for it is meant for text that is full of it.

use baked_regex_runtime::engine::Literals;

use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::collections::{CharSet, Cheapest};
use crate::tree::{Kind, Length, Node, Repeat, shape};

/// A set with more members than this ends a literal.
const SPELLED_OUT: usize = 10;
/// How many literals one place in a pattern may always give, and how many while they are common.
const FEW_VARIANTS: usize = 4;
const MAX_VARIANTS: usize = 32;
/// A literal that starts at this share of all positions is rare enough.
const RARE: f64 = 2e-5;
/// Bytes come in words, so each further one tells less than its frequency suggests.
const CORRELATION: f64 = 2.5;
/// In a run of letters, a literal is considered every so many bytes.
const SPACING: u32 = 4;
/// Only so many parts of a sequence are looked at.
const MAX_PARTS: usize = 256;
/// The most bytes before a literal for which trying each start is still worth while.
pub(super) const NEAR: u32 = 160;
const CASE_BIT: u8 = 0x20;

/// Up to eight bytes that a match holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Literal {
    /// The first byte lowest, with the bits of `ignore` set.
    pub value: u64,
    /// The case bits that may be anything.
    pub ignore: u64,
    pub len: u8,
    /// How many bytes of the match come before it.
    pub offset: Length,
    /// The share of positions at which it should start.
    pub rate: f64,
    /// Whether what comes next in the pattern may extend it.
    open: bool,
}

impl Literal {
    pub fn is_near(&self) -> bool {
        self.offset.max.is_some_and(|max| max <= NEAR)
    }

    /// The bytes that it allows at each offset.
    pub fn bytes(&self) -> Vec<Bytes> {
        let (values, ignored) = (self.value.to_le_bytes(), self.ignore.to_le_bytes());
        let at = |i: usize| Bytes::single(values[i]).union(Bytes::single(values[i] & !ignored[i]));
        (0..self.len as usize).map(at).collect()
    }

    /// Equal for literals that stand for the same bytes.
    pub fn key(&self) -> (u8, u64, u64) {
        (self.len, self.value, self.ignore)
    }

    fn census_entry(&self) -> usize {
        Literals::hash(self.value, self.len) % CENSUS_ENTRIES
    }
}

/// The ways to choose literals for a piece of a pattern.
pub(super) enum Choices {
    /// It holds one of these.
    Literals(Vec<Literal>),
    /// Any one of these will do.
    Any(Vec<Choices>),
    /// It takes the literals of each: they are for the branches of an alternation.
    Each(Vec<Choices>),
}

const CENSUS_ENTRIES: usize = 1 << 16;

/// Roughly, how often each literal is on offer in a set.
pub(super) struct Census(Vec<u16>);

impl Census {
    pub fn of<'c>(members: impl Iterator<Item = &'c Choices>) -> Self {
        let mut census = Self(vec![0; CENSUS_ENTRIES]);
        for choices in members {
            census.add(choices);
        }
        census
    }

    fn add(&mut self, choices: &Choices) {
        match choices {
            Choices::Literals(literals) => {
                for literal in literals {
                    let count = &mut self.0[literal.census_entry()];
                    *count = count.saturating_add(1);
                }
            }
            Choices::Any(parts) | Choices::Each(parts) => {
                parts.iter().for_each(|part| self.add(part))
            }
        }
    }

    /// How often the set offers `literal`.
    pub fn offers(&self, literal: &Literal) -> usize {
        self.0[literal.census_entry()] as usize
    }

    /// The best of `choices` whose literals are all `usable`, and its cost.
    pub fn choose(
        &self,
        choices: &Choices,
        usable: &dyn Fn(&Literal) -> bool,
    ) -> Option<(Vec<Literal>, f64)> {
        match choices {
            Choices::Literals(literals) => {
                let cost = literals.iter().map(|literal| self.cost(literal));
                literals
                    .iter()
                    .all(|literal| literal.len >= 2 && usable(literal))
                    .then(|| (literals.clone(), cost.sum()))
            }
            Choices::Any(parts) => parts
                .iter()
                .filter_map(|part| self.choose(part, usable))
                .cheapest(|option| option.1),
            Choices::Each(parts) => {
                parts.iter().try_fold((Vec::new(), 0.0), |(mut all, sum), part| {
                    let (literals, cost) = self.choose(part, usable)?;
                    all.extend_from_slice(&literals);
                    Some((all, sum + cost))
                })
            }
        }
    }

    /// In false hits for each byte, with a little more for whatever weakens the scan.
    fn cost(&self, literal: &Literal) -> f64 {
        let others = self.offers(literal).saturating_sub(1) as f64;
        let spread = match literal.offset.max.filter(|_| literal.is_near()) {
            Some(max) => (max - literal.offset.min) as f64,
            None => 2.0 * NEAR as f64,
        };
        let shortness = 8.0 - literal.len as f64;
        literal.rate * (1.0 + spread / 16.0)
            + RARE * (others / 2.0 + spread / 32.0 + shortness / 16.0)
    }
}

/// One way to write a letter.
#[derive(Clone, Copy)]
struct Spelling {
    bytes: [u8; 4],
    len: usize,
    /// Whether the last byte may also lack its case bit.
    either_case: bool,
}

/// Finds the literals of patterns.
pub(super) struct Extractor {
    /// For each byte, how much of a literal's rate it leaves.
    factors: Vec<f64>,
}

impl Extractor {
    pub fn new(script: Script) -> Self {
        let factor = |byte| CORRELATION * script.share(Bytes::single(byte));
        Self { factors: (0..256).map(|byte| factor(byte as u8)).collect() }
    }

    /// The choices for `node`, which has `offset` bytes of the match before it.
    pub fn choices(&self, node: &Node, mut offset: Length) -> Choices {
        let (parts, mut choices) = (shape::sequence(node), Vec::new());
        // The bytes of letters since the last literal began, if it has not been cut short.
        let mut passed = None;
        for (index, part) in parts.iter().enumerate().take(MAX_PARTS) {
            let is_letter = matches!(part.kind, Kind::Chars(_) | Kind::Bytes(_));
            if part.length.min > 0 && !(is_letter && passed.is_some_and(|bytes| bytes < SPACING)) {
                let empty = Literal { value: 0, ignore: 0, len: 0, offset, rate: 1.0, open: true };
                let mut literals = vec![empty];
                self.extend_all(&mut literals, parts[index..].iter().copied());
                passed = (is_letter && literals[0].len >= 8).then_some(0);
                choices.push(Choices::Literals(literals));
            }
            passed = passed.filter(|_| is_letter).map(|bytes| bytes + part.length.min);
            match &part.kind {
                Kind::Alternate(branches) if part.length.min > 0 => {
                    let each = branches.iter().map(|branch| self.choices(branch, offset));
                    choices.push(Choices::Each(each.collect()));
                }
                Kind::Atomic(body) | Kind::Repeat(Repeat { min: 1.., body, .. }) => {
                    choices.push(self.choices(body, offset));
                }
                _ => {}
            }
            offset = offset.then(part.length);
        }
        Choices::Any(choices)
    }

    fn extend_all<'n>(
        &self,
        literals: &mut Vec<Literal>,
        nodes: impl IntoIterator<Item = &'n Node>,
    ) {
        for node in nodes {
            if !literals.iter().any(|literal| literal.open) {
                break;
            }
            self.extend(literals, node);
        }
    }

    /// Appends `node` to the open literals, or closes them.
    fn extend(&self, literals: &mut Vec<Literal>, node: &Node) {
        match &node.kind {
            Kind::Empty | Kind::Assert(_) | Kind::Look(..) | Kind::ResetStart => {}
            Kind::Capture(..) | Kind::Atomic(_) | Kind::Concat(_) => {
                self.extend_all(literals, node.children())
            }
            Kind::Chars(set) | Kind::Bytes(set) => {
                match spellings(set, matches!(node.kind, Kind::Bytes(_))).as_slice() {
                    [] => close(literals),
                    [only] => self.append(literals, only),
                    several => fork(literals, several, &|literals, one| self.append(literals, one)),
                }
            }
            Kind::Alternate(branches) => {
                fork(literals, branches, &|literals, one| self.extend(literals, one))
            }
            &Kind::Repeat(Repeat { min, max, ref body, .. }) => {
                self.extend_all(literals, std::iter::repeat_n(&**body, min.min(8) as usize));
                match max.filter(|_| min <= 8).map(|max| max - min) {
                    Some(0) => {}
                    Some(1) => fork(literals, &[None, Some(&**body)], &|literals, &one| {
                        self.extend_all(literals, one)
                    }),
                    _ => close(literals),
                }
            }
            Kind::Grapheme | Kind::Backreference(..) => close(literals),
        }
    }

    fn append(&self, literals: &mut [Literal], spelling: &Spelling) {
        for literal in literals {
            for (i, &byte) in spelling.bytes[..spelling.len].iter().enumerate() {
                if !literal.open {
                    break;
                }
                let (shift, mut factor) = (8 * literal.len, self.factors[byte as usize]);
                if spelling.either_case && i + 1 == spelling.len {
                    literal.ignore |= (CASE_BIT as u64) << shift;
                    factor += self.factors[(byte & !CASE_BIT) as usize];
                }
                literal.value |= (byte as u64) << shift;
                literal.rate *= factor.min(1.0);
                literal.len += 1;
                literal.open = literal.len < 8;
            }
        }
    }
}

/// Replaces each open literal by its extensions along every branch, unless that makes too many.
fn fork<B>(literals: &mut Vec<Literal>, branches: &[B], extend: &dyn Fn(&mut Vec<Literal>, &B)) {
    let (open, mut forked): (Vec<Literal>, Vec<Literal>) =
        literals.iter().partition(|literal| literal.open);
    let is_common = |literal: &Literal| literal.rate > RARE || literal.len < 4;
    let most = if open.iter().any(is_common) { MAX_VARIANTS } else { FEW_VARIANTS };
    if open.is_empty() || forked.len() + open.len() * branches.len() > most {
        return close(literals);
    }
    for branch in branches {
        let mut longer = open.clone();
        extend(&mut longer, branch);
        forked.append(&mut longer);
        if forked.len() > MAX_VARIANTS {
            return close(literals);
        }
    }
    *literals = forked;
}

fn close(literals: &mut [Literal]) {
    literals.iter_mut().for_each(|literal| literal.open = false);
}

/// The spellings of a small set of characters, or of bytes if `raw`; none for a large one.
fn spellings(set: &CharSet, raw: bool) -> Vec<Spelling> {
    let (bounds, mut spellings): (_, Vec<Spelling>) = (set.bounds(), Vec::new());
    if let [first @ ..0x80, end] = *bounds
        && end == first + 1
    {
        return vec![Spelling { bytes: [first as u8, 0, 0, 0], len: 1, either_case: false }];
    }
    if bounds.len() > 2 * SPELLED_OUT || set.len() > SPELLED_OUT {
        return spellings;
    }
    for point in set.points() {
        let mut bytes = [point as u8, 0, 0, 0];
        let character = char::from_u32(point).filter(|_| !raw);
        let len = character.map_or(1, |character| character.encode_utf8(&mut bytes).len());
        let mut other_case = bytes;
        other_case[len - 1] ^= CASE_BIT;
        // Points rise, so the one without the case bit came first.
        match spellings.iter_mut().find(|earlier| earlier.bytes == other_case && earlier.len == len)
        {
            Some(earlier) => *earlier = Spelling { bytes, len, either_case: true },
            None => spellings.push(Spelling { bytes, len, either_case: false }),
        }
    }
    spellings
}
