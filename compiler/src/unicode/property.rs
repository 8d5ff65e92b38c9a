//! The sets of `\p{..}`, `\w`, `\d` and `\s`.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::fold;
use crate::collections::CharSet;
use crate::tree::Fold;

/// `\w`.
pub fn word() -> CharSet {
    static SET: LazyLock<CharSet> = LazyLock::new(|| known(r"\w"));
    SET.clone()
}

/// `\d`.
pub(crate) fn digit() -> CharSet {
    static SET: LazyLock<CharSet> = LazyLock::new(|| known(r"\d"));
    SET.clone()
}

/// `\s`.
pub(crate) fn space() -> CharSet {
    static SET: LazyLock<CharSet> = LazyLock::new(|| known(r"\s"));
    SET.clone()
}

/// The members of a class that is written in this crate, and so is known to be valid.
pub(crate) fn known(class: &'static str) -> CharSet {
    members(class).expect("regex-syntax is built with all its Unicode tables")
}

/// What stands between the braces of `\p{..}`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Property<'a> {
    name: &'a str,
    value: Option<&'a str>,
    negated: bool,
}

impl<'a> Property<'a> {
    /// Reads `name`, `name=value`, `name:value` or `name!=value`; `negated` is for `\P`.
    pub fn new(text: &'a str, negated: bool) -> Self {
        if let Some((name, value)) = text.split_once("!=") {
            return Self { name, value: Some(value), negated: !negated };
        }
        match text.split_once(':').or_else(|| text.split_once('=')) {
            Some((name, value)) => Self { name, value: Some(value), negated },
            None => Self { name: text, value: None, negated },
        }
    }

    /// The members, folded first and negated second, or `None` if there is no such property.
    pub fn set(self, ignore_case: bool) -> Option<CharSet> {
        type Key = (Vec<u8>, Option<Vec<u8>>, bool, bool);
        static CACHE: LazyLock<Mutex<HashMap<Key, CharSet>>> = LazyLock::new(Mutex::default);
        let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);

        let key = (loose(self.name), self.value.map(loose), self.negated, ignore_case);
        if let Some(set) = cache().get(&key) {
            return Some(set.clone());
        }
        let set = if self.negated {
            CharSet::scalars().difference(&Self { negated: false, ..self }.set(ignore_case)?)
        } else if ignore_case {
            fold(&self.set(false)?, Fold::Unicode)
        } else if let Some(value) = self.value {
            members(&format!(r"\p{{{}:{value}}}", self.name))?
        } else {
            members(&format!(r"\p{{{}}}", self.name))?
        };
        cache().insert(key, set.clone());
        Some(set)
    }
}

/// One form for all the spellings of a name (UAX #44, rule LM3), which keeps the cache finite.
fn loose(name: &str) -> Vec<u8> {
    let name = name.as_bytes();
    let prefixed = matches!(name, [b'i' | b'I', b's' | b'S', ..]);
    let significant = name[2 * prefixed as usize..]
        .iter()
        .filter(|byte| !matches!(byte, b' ' | b'_' | b'-' | 0x80..));
    let form: Vec<u8> = significant.map(u8::to_ascii_lowercase).collect();
    // `isc` abbreviates ISO_Comment; it is not the category `C` with a prefix.
    if prefixed && form == b"c" { b"isc".to_vec() } else { form }
}

fn members(class: &str) -> Option<CharSet> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(to_set(&class)),
        // These two are how `regex-syntax` gives a class with no member, or with one.
        HirKind::Class(Class::Bytes(_)) => Some(CharSet::default()),
        HirKind::Literal(literal) => {
            Some(CharSet::single(str::from_utf8(&literal.0).ok()?.chars().next()?.into()))
        }
        _ => None,
    }
}

/// A range of `regex-syntax` may span the surrogates; a set never holds them.
pub(super) fn to_set(class: &ClassUnicode) -> CharSet {
    let ranges = class.ranges().iter().map(|range| (range.start() as u32, range.end() as u32));
    let set = CharSet::from_ranges(ranges.collect());
    if set.meets(0xD800, 0xDFFF) { set.intersection(&CharSet::scalars()) } else { set }
}
