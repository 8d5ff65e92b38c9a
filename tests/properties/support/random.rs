//! The source of every choice that a generator makes.

/// A sequence of choices.
pub enum Random<'s> {
    /// SplitMix64.
    Seeded(u64),
    /// One byte for each choice, so that a fuzzer's small change is a small change of the case.
    /// After the last byte, every choice is the first.
    #[allow(dead_code, reason = "only the fuzz targets have a script")]
    Scripted(&'s [u8]),
}

impl Random<'_> {
    pub fn below(&mut self, bound: usize) -> usize {
        match self {
            Self::Seeded(state) => {
                *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
                let mixed = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
                let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
                ((mixed ^ mixed >> 31) % bound as u64) as usize
            }
            Self::Scripted(bytes) => {
                let byte = bytes.split_off_first().map_or(0, |&byte| byte as usize);
                byte * bound.div_ceil(256) % bound
            }
        }
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// One of the words in `list`.
    pub fn word<'l>(&mut self, list: &'l str) -> &'l str {
        self.pick(&list.split_ascii_whitespace().collect::<Vec<_>>())
    }
}

/// Which cases a test draws, and how many times as many as usual.
#[derive(Clone, Copy)]
pub struct Draw {
    seed: u64,
    scale: u64,
}

impl Draw {
    pub const USUAL: Self = Self { seed: 1, scale: 1 };

    /// As the variables `SEED` and `SCALE` ask.
    pub fn chosen() -> Self {
        let setting =
            |name, usual| std::env::var(name).map_or(usual, |text| text.parse().expect(name));
        Self { seed: setting("SEED", Self::USUAL.seed), scale: setting("SCALE", Self::USUAL.scale) }
    }

    /// Runs `count` cases, times the scale. Their size rises from 1 to `largest`, so that the first
    /// failure is a small one.
    pub fn cases(self, count: usize, largest: usize, mut case: impl FnMut(&mut Random, usize)) {
        let count = count * self.scale as usize;
        let mut random = Random::Seeded(self.seed << 32 | count as u64);
        (0..count).for_each(|index| case(&mut random, 1 + index * largest / count));
    }
}

/// Runs the cases that `SEED` and `SCALE` choose.
pub fn cases(count: usize, largest: usize, case: impl FnMut(&mut Random, usize)) {
    Draw::chosen().cases(count, largest, case);
}
