//! The shape of a typed capture.

use baked_regex_compiler::GroupInfo;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::error::Error;
use crate::pattern::Pattern;

/// The words that not even `r#` makes into a field name.
const RESERVED: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The groups that a typed capture exposes.
pub enum Fields<'a> {
    /// Every group, as a tuple, because none has a name.
    Unnamed(Vec<Field>),
    /// The named groups, as a struct.
    Named(Vec<(&'a str, Field)>),
}

pub struct Field {
    pub group: usize,
    pub optional: bool,
}

impl<'a> Fields<'a> {
    pub fn of(groups: &'a [GroupInfo], pattern: &Pattern) -> Result<Self, Error> {
        let (mut named, mut unnamed) = (Vec::new(), Vec::new());
        for (group, info) in groups.iter().enumerate().skip(1) {
            let field = Field { group, optional: info.optional };
            match info.name.as_deref() {
                None => unnamed.push(field),
                Some(name) if can_name_field(name) => named.push((name, field)),
                Some(name) => {
                    let message = format!(
                        "the group name `{name}` cannot be the name of a field\n\
                         help: rename the group, or use `regex!(..).captures(..)`"
                    );
                    return Err(Error::new(pattern.place, message));
                }
            }
        }
        Ok(if named.is_empty() { Self::Unnamed(unnamed) } else { Self::Named(named) })
    }
}

fn can_name_field(name: &str) -> bool {
    name.starts_with(|c| c == '_' || is_xid_start(c))
        && name.chars().all(is_xid_continue)
        && !RESERVED.contains(&name)
}
