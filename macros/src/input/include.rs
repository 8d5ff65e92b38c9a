//! `include_str!`.
//!
//! A relative path starts at the file that it is written in. The standard macro starts at the file
//! of the outermost macro call, which is another one when a `macro_rules!` stands between. Stable
//! Rust does not tell a macro that file, and rust-analyzer tells it neither. So as a last resort the
//! package is searched for the file, and the expansion has the standard macro confirm the choice.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

use super::{Reader, comma_or_end};
use crate::expand::assert_same_text;
use crate::pattern::Pattern;

/// How many folders a search of the package visits.
const MAX_FOLDERS: usize = 10_000;

impl Reader {
    pub(super) fn include_str(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        let argument = input.cursor().token_stream();
        let Pattern { text: name, place, .. } = self.fixed(input)?;
        comma_or_end(input)?;
        let refuse = |reason: &dyn ToString| {
            syn::Error::new(place.0, format!("cannot read `{name}`: {}", reason.to_string()))
        };
        if Path::new(&name).is_absolute() {
            let text = fs::read_to_string(&name).map_err(|error| refuse(&error))?;
            self.watch(quote!(::core::include_str!(#argument)));
            return Ok(Pattern::literal(text, place.0));
        }

        let source = place.0.unwrap().local_file().and_then(|file| std::path::absolute(file).ok());
        let folder = source.as_deref().and_then(Path::parent);
        let failure = match folder.map(|folder| (folder, fs::read_to_string(folder.join(&name)))) {
            Some((folder, Ok(text))) => {
                let path = portable_path(folder, &name);
                self.watch(quote!(::core::include_str!(#path)));
                return Ok(Pattern::literal(text, place.0));
            }
            Some((_, Err(error))) if error.kind() != io::ErrorKind::NotFound => {
                return Err(refuse(&error));
            }
            Some((_, Err(error))) => Some(error),
            None => None,
        };

        let mut texts = candidates(&name);
        let help = "start the path with `concat!(env!(\"CARGO_MANIFEST_DIR\"), ..)`";
        // Without a file to go by, this may be an editor, which must not report a guess as a fault.
        match failure {
            Some(error) if texts.is_empty() => return Err(refuse(&error)),
            Some(_) if texts.iter().any(|text| *text != texts[0]) => {
                return Err(refuse(&format!(
                    "it is not beside this file, and several other folders have one\nhelp: {help}"
                )));
            }
            _ => {}
        }
        let text = texts.pop().unwrap_or_default();
        let message = format!("cannot tell which file `{name}` is; {help}");
        let check =
            assert_same_text(&quote!(::core::include_str!(#name)), &quote!(#text), &message);
        self.inputs.watchers.extend(check);
        Ok(Pattern::literal(text, place.0))
    }
}

fn package_root() -> Option<PathBuf> {
    fs::canonicalize(env::var_os("CARGO_MANIFEST_DIR")?).ok()
}

/// An expression for the path `name` in `folder`, which is the same wherever the package lies.
fn portable_path(folder: &Path, name: &str) -> TokenStream {
    // Other build systems may give a relative root, which `include_str!` would start at the source.
    let is_absolute =
        env::var_os("CARGO_MANIFEST_DIR").is_some_and(|it| Path::new(&it).is_absolute());
    let root = package_root().filter(|_| is_absolute);
    let from_root = root.zip(fs::canonicalize(folder).ok()).and_then(|(root, folder)| {
        let (climb, base) = root.ancestors().enumerate().find(|(_, it)| folder.starts_with(it))?;
        let mut path = "/..".repeat(climb);
        for step in folder.strip_prefix(base).ok()? {
            path = format!("{path}/{}", step.to_str()?);
        }
        Some(format!("{path}/{name}"))
    });
    match from_root {
        Some(path) => quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), #path)),
        None => {
            let path = folder.join(name).display().to_string();
            quote!(#path)
        }
    }
}

/// The texts that `name` leads to from the package's folders of Rust source.
///
/// The last is from a folder whose source mentions `name`, if there is one.
fn candidates(name: &str) -> Vec<String> {
    let mut texts = Vec::new();
    let mut pending = Vec::new();
    pending.extend(package_root());
    for _ in 0..MAX_FOLDERS {
        let Some(folder) = pending.pop() else { break };
        // Cargo marks its build folders so.
        if folder.join("CACHEDIR.TAG").exists() {
            continue;
        }
        let Ok(entries) = fs::read_dir(&folder) else { continue };
        let mut sources = Vec::new();
        for entry in entries {
            let Ok(entry) = entry else { continue };
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !is_hidden {
                pending.push(entry.path());
            } else if entry.path().extension().is_some_and(|extension| extension == "rs") {
                sources.push(entry.path());
            }
        }
        if !sources.is_empty()
            && let Ok(text) = fs::read_to_string(folder.join(name))
        {
            let mentions =
                |source| fs::read_to_string(source).is_ok_and(|code| code.contains(name));
            texts.insert(if sources.iter().any(mentions) { texts.len() } else { 0 }, text);
        }
    }
    texts
}
