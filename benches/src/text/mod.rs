//! Seeded haystacks. Each generator makes one line, or a few.

pub mod chinese;
pub mod code;
mod coinage;
pub mod fields;
pub mod logs;
pub mod prose;
pub mod records;

use std::ops::RangeInclusive;

pub use fastrand::Rng;

/// Makes the next piece of a haystack, with no final newline.
pub type Generator = fn(&mut Rng) -> String;

/// Too long for a branch predictor to learn, and short enough to stay in the cache.
const BYTES: usize = 512 << 10;

/// A text, and its lines.
pub struct Haystack<'a> {
    pub text: &'a str,
    pub lines: Vec<&'a str>,
}

impl<'a> Haystack<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, lines: text.lines().collect() }
    }
}

pub fn generate(generator: Generator, seed: u64) -> String {
    let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
    while text.len() < BYTES {
        text += &generator(&mut rng);
        text.push('\n');
    }
    text
}

fn one_in(rng: &mut Rng, chances: u32) -> bool {
    rng.u32(..chances) == 0
}

/// One of the items that `|` separates.
fn pick(rng: &mut Rng, items: &'static str) -> &'static str {
    rng.choice(items.split('|').collect::<Vec<_>>()).unwrap()
}

/// Characters drawn from an ASCII alphabet.
fn drawn(rng: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    (0..rng.usize(length)).map(|_| char::from(*rng.choice(alphabet.as_bytes()).unwrap())).collect()
}

fn joined(
    rng: &mut Rng,
    count: RangeInclusive<usize>,
    separator: &str,
    mut item: impl FnMut(&mut Rng) -> String,
) -> String {
    (0..rng.usize(count)).map(|_| item(rng)).collect::<Vec<_>>().join(separator)
}

fn capitalized(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}
