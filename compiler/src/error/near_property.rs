//! Finds what an unknown Unicode property was meant to be.
//!
//! `regex-syntax` does not list its names, so the spellings one edit away are tried on it.

use crate::unicode::Property;

/// Any one or two letters are an edit away from some category, and no name is longer.
const WORTH_GUESSING: std::ops::RangeInclusive<usize> = 3..=48;

/// Names from other engines, and their equivalents.
const FOREIGN_NAMES: [(&str, &str); 8] = [
    ("L&", r"\p{LC}"),
    ("Alnum", r"[\p{Alphabetic}\d]"),
    ("Blank", r"[\t\p{Zs}]"),
    ("Graph", "[[:graph:]]"),
    ("Print", "[[:print:]]"),
    ("Word", r"\w"),
    ("XDigit", "[[:xdigit:]]"),
    ("Chinese", r"\p{Han}"),
];

/// A class to write in place of the property `name`.
pub(super) fn near_property(name: &str) -> Option<String> {
    if let Some((_, class)) = FOREIGN_NAMES.iter().find(|(n, _)| n.eq_ignore_ascii_case(name)) {
        return Some(class.to_string());
    }
    if !name.is_ascii() || !WORTH_GUESSING.contains(&name.len()) {
        return None;
    }
    // `InGreek` is a block elsewhere; the script is the nearest thing here.
    let mut guesses = single_edits(name);
    if let Some(script) = name.strip_prefix("In") {
        guesses.insert(0, script.to_string());
    }
    let found = guesses.iter().find(|guess| Property::new(guess, false).set(false).is_some())?;
    Some(format!(r"\p{{{found}}}"))
}

/// Deletions come last: they tend to hit four-letter script codes, as `Grek` for `Gerek`.
fn single_edits(name: &str) -> Vec<String> {
    let splice =
        |start: usize, end: usize, text: &str| [&name[..start], text, &name[end..]].concat();
    let mut edits = Vec::new();
    for at in 1..name.len() {
        edits.push(splice(at - 1, at + 1, &[&name[at..=at], &name[at - 1..at]].concat()));
    }
    for replaced in [0, 1] {
        for at in 0..=name.len() - replaced {
            let letters = if at == 0 { 'A'..='Z' } else { 'a'..='z' };
            edits.extend(letters.map(|letter| splice(at, at + replaced, &letter.to_string())));
        }
    }
    edits.extend((0..name.len()).map(|at| splice(at, at + 1, "")));
    edits
}
