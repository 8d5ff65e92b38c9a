//! The shape of a typed capture.

use baked_regex_compiler::GroupInfo;
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::diagnostic::Error;
use crate::input::{Entry, Types};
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
    /// The type that it is parsed to, if any.
    pub parsed: Option<TokenStream>,
}

impl Fields {
    pub fn of(
        groups: &[GroupInfo],
        pattern: &Pattern,
        types: Option<&Types>,
    ) -> Result<Self, Error> {
        let (mut named, mut unnamed) = (Vec::new(), Vec::new());
        for (group, info) in groups.iter().enumerate().skip(1) {
            let field = Field { group, optional: info.optional, parsed: None };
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
        match types {
            Some(types) if named.is_empty() => assign_by_position(types, &mut unnamed)?,
            Some(types) => assign_by_name(types, &mut named)?,
            None => {}
        }
        Ok(if named.is_empty() { Self::Unnamed(unnamed) } else { Self::Named(named) })
    }

    /// Each field in order, with its name if it has one.
    pub fn each(&self) -> Vec<(Option<&Ident>, &Field)> {
        match self {
            Self::Unnamed(fields) => fields.iter().map(|field| (None, field)).collect(),
            Self::Named(fields) => fields.iter().map(|(name, field)| (Some(name), field)).collect(),
        }
    }
}

fn assign_by_position(types: &Types, fields: &mut [Field]) -> Result<(), Error> {
    if let Some(name) = types.entries.iter().find_map(|entry| entry.name.as_ref()) {
        return Err(unknown_group(name, &format!("name one with `(?<{}>..)`", name.unraw())));
    }
    if types.entries.len() != fields.len() {
        let count = |n: usize, noun: &str| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
        let message = format!(
            "the pattern has {}, but this list has {}\n\
             help: give each group a type, or `_` to keep its text",
            count(fields.len(), "group"),
            count(types.entries.len(), "type"),
        );
        return Err(Error::new(types.span, message));
    }
    for (field, entry) in fields.iter_mut().zip(&types.entries) {
        field.parsed.clone_from(&entry.parsed);
    }
    Ok(())
}

fn assign_by_name(types: &Types, fields: &mut [(Ident, Field)]) -> Result<(), Error> {
    let names: Vec<Ident> = fields.iter().map(|(name, _)| name.unraw()).collect();
    let mut assigned = vec![false; fields.len()];
    for Entry { name, parsed, place } in &types.entries {
        let Some(name) = name else {
            let message = format!(
                "the groups have names, so a type needs one too\nhelp: write `as ({}: ..)`",
                names[0]
            );
            return Err(Error::new(*place, message));
        };
        let Some(index) = names.iter().position(|known| *known == name.unraw()) else {
            let known: Vec<String> = names.iter().map(|known| format!("`{known}`")).collect();
            return Err(unknown_group(name, &format!("it has {}", known.join(", "))));
        };
        if std::mem::replace(&mut assigned[index], true) {
            return Err(Error::new(name.span(), format!("`{name}` is given a type twice")));
        }
        fields[index].1.parsed.clone_from(parsed);
    }
    Ok(())
}

fn unknown_group(name: &Ident, help: &str) -> Error {
    Error::new(name.span(), format!("the pattern has no group `{}`\nhelp: {help}", name.unraw()))
}

/// Whether `name` can be a raw identifier.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c| c == '_' || is_xid_start(c))
        && name.chars().all(is_xid_continue)
        && !RESERVED.contains(&name)
}
