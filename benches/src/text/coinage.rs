//! Made-up short words that are spelt like English ones.

use std::collections::HashSet;

const ONSETS: &str = "b c d f g h j k l m n p r s t v w z br ch cl dr fl gr pl qu sh st th tr";
const VOWELS: &str = "a a e e e i i o o u ai ea ee oo ou";
const CODAS: &str = "ck ct ft ld ll lt mp nd ng nk nt rd rk rm rn rt sh sk ss st th ble der ly xt";

/// The first `count` of one fixed sequence of distinct words.
pub fn words(count: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(7);
    let parts = [ONSETS, VOWELS, CODAS].map(|list| list.split(' ').collect::<Vec<_>>());
    let mut seen = HashSet::new();
    std::iter::repeat_with(|| parts.iter().map(|part| part[rng.usize(..part.len())]).collect())
        .filter(|word: &String| seen.insert(word.clone()))
        .take(count)
        .collect()
}
