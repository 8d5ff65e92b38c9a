//! The POSIX names that the option `fancy` allows in `\p{..}`.

use super::cursor::Cursor;
use super::flags::Flags;
use crate::collections::CharSet;
use crate::unicode::Property;

/// A class as fancy-regex writes it out.
#[derive(Clone, Copy)]
pub(super) struct Posix {
    properties: &'static [&'static str],
    has_tab: bool,
    /// Whether it is what those leave out.
    pub complement: bool,
}

/// Splits off the `^` that negates a property's name.
pub(super) fn without_caret(name: &str, negated: bool) -> (&str, bool) {
    name.strip_prefix('^').map_or((name, negated), |name| (name, !negated))
}

impl Posix {
    /// `negated` is for `\P`.
    pub fn named(name: &str, negated: bool) -> Option<Self> {
        let name = name.to_lowercase();
        let (properties, complement): (&[_], _) = match name.as_str() {
            "alnum" => (&["Alphabetic", "Nd"], negated),
            "blank" => (&["Zs"], negated),
            "graph" => (&["White_Space", "C"], !negated),
            "print" => (&["C"], !negated),
            "cs" => (if negated { &["Any"] } else { &[] }, false),
            _ => return None,
        };
        Some(Self { properties, has_tab: name == "blank", complement })
    }

    /// The class whose escape comes next, if one does.
    pub fn next(mut ahead: Cursor) -> Option<Self> {
        let negated = ahead.eat_str(r"\P{");
        if !ahead.fancy || !negated && !ahead.eat_str(r"\p{") {
            return None;
        }
        let (name, negated) = without_caret(ahead.eat_while(|c| c != '}'), negated);
        Self::named(name, negated)
    }

    pub fn set(self, flags: Flags) -> CharSet {
        let tab = if self.has_tab { CharSet::single('\t'.into()) } else { CharSet::default() };
        let members = |name: &&str| Property::new(name, false).set(flags.ignore_case);
        let set = self.properties.iter().filter_map(members).fold(tab, |all, set| all.union(&set));
        if self.complement { CharSet::scalars().difference(&set) } else { set }
    }
}
