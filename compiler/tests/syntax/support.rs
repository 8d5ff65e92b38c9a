//! Short ways to parse and to look at the result, and a seeded generator.

use baked_regex_compiler::Error;
use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Tree};

#[track_caller]
pub fn tree(pattern: &str) -> Tree {
    match parse(pattern, Haystack::Text) {
        Ok(tree) => tree,
        Err(error) => panic!("{}", error.render(pattern)),
    }
}

#[track_caller]
pub fn error(pattern: &str) -> Error {
    parse(pattern, Haystack::Text).err().unwrap_or_else(|| panic!("accepted {pattern:.80}"))
}

#[track_caller]
pub fn rendered(pattern: &str) -> String {
    error(pattern).render(pattern)
}

/// SplitMix64. The variable `SEED` moves every test to other cases.
pub struct Random(u64);

impl Random {
    pub fn seeded() -> Self {
        Self(std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number")))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
