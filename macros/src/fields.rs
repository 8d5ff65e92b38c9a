//! The shape of a typed capture.

use baked_regex_compiler::GroupInfo;
use proc_macro2::{Ident, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::diagnostic::Error;
use crate::pattern::Pattern;

/// The words that not even `r#` makes into a name.
const RESERVED: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The groups that a typed capture exposes.
pub enum Fields {
    /// Every group, as a tuple, because none has a name.
    Unnamed(Vec<Field>),
    /// The named groups, as a struct.
    Named(Vec<(Ident, Field)>),
}

pub struct Field {
    pub group: usize,
    pub optional: bool,
}

impl Fields {
    pub fn of(groups: &[GroupInfo], pattern: &Pattern) -> Result<Self, Error> {
        let (mut named, mut unnamed) = (Vec::new(), Vec::new());
        for (group, info) in groups.iter().enumerate().skip(1) {
            let field = Field { group, optional: info.optional };
            let Some(name) = &info.name else {
                unnamed.push(field);
                continue;
            };
            if !is_identifier(name) {
                let message = format!(
                    "the group name `{name}` cannot be the name of a field or variable\n\
                     help: rename the group, or use `regex!(..).captures(..)`"
                );
                return Err(Error::new(pattern.place, message));
            }
            named.push((Ident::new_raw(name, Span::call_site()), field));
        }
        Ok(if named.is_empty() { Self::Unnamed(unnamed) } else { Self::Named(named) })
    }
}

/// Whether `name` can be a raw identifier.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c| c == '_' || is_xid_start(c))
        && name.chars().all(is_xid_continue)
        && !RESERVED.contains(&name)
}
