//! What a pass over a haystack found, in a form that is cheap to build and to compare.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// Matching lines, matches or groups.
    pub count: usize,
    checksum: usize,
}

impl Answer {
    pub fn of_count(count: usize) -> Self {
        Self { count, checksum: 0 }
    }

    #[inline(always)]
    pub fn add(&mut self, start: usize, end: usize) {
        self.count += 1;
        self.checksum = self.checksum.rotate_left(1) ^ start ^ (end << 16);
    }

    #[inline(always)]
    pub fn of_lines(lines: &[&str], mut is_match: impl FnMut(&str) -> bool) -> Self {
        let mut answer = Self::default();
        for line in lines {
            // With no branch on the result, which no predictor could learn.
            let matched = usize::from(is_match(line));
            answer.count += matched;
            answer.checksum = answer.checksum.rotate_left(1) ^ matched;
        }
        answer
    }

    #[inline(always)]
    pub fn of_spans(spans: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut answer = Self::default();
        spans.for_each(|(start, end)| answer.add(start, end));
        answer
    }
}
