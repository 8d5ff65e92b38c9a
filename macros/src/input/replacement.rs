//! The arguments of `replace!` and `replace_all!`.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Lit, Token};

use super::reader::EVALUATED;
use super::types::entry_len;
use super::{Reader, comma_or_end, is_punct, one_pattern, unwrapped};
use crate::diagnostic::{Error, Place};
use crate::pattern::Pattern;
use crate::pieces::Path;
use crate::template::Template;

/// All of them but the haystack.
pub struct Replacement {
    pub pattern: Pattern,
    /// Without one, the replacement is a closure.
    pub template: Option<Template>,
}

/// What a replacement looks like.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// A literal, or `concat!` and its kin.
    Template,
    /// A piece, or a function under a name like a constant's. Only name resolution can tell.
    Constant,
    /// Any other expression.
    Value,
}

impl Spelling {
    pub fn of(replacement: TokenStream) -> Self {
        let classify = |input: ParseStream| {
            if input.parse::<Option<Lit>>()?.is_some() {
                return Ok(Self::Template);
            }
            let is_borrowed = input.parse::<Option<Token![&]>>()?.is_some();
            let path: Path = input.parse()?;
            if input.parse::<Option<Token![!]>>()?.is_some() {
                input.parse::<TokenTree>()?;
                let is_read = EVALUATED.iter().any(|name| path.name() == name);
                return Ok(if is_read { Self::Template } else { Self::Value });
            }
            let is_constant = path.can_name_piece() && !path.is_associated() && !is_borrowed;
            Ok(if is_constant { Self::Constant } else { Self::Value })
        };
        classify.parse2(unwrapped(replacement)).unwrap_or(Self::Value)
    }
}

/// Refuses a closure with several parameters, as lazy-regex's have. rustc would not name the way out.
pub fn check_closure(replacement: TokenStream) -> Result<(), Error> {
    let tokens: Vec<TokenTree> = unwrapped(replacement).into_iter().collect();
    let closure = match &tokens[..] {
        [TokenTree::Ident(word), rest @ ..] if word == "move" => rest,
        all => all,
    };
    let mut parts = closure.split(|token| is_punct(token, '|'));
    let (Some([]), Some(parameters @ [first, .., last])) = (parts.next(), parts.next()) else {
        return Ok(());
    };
    if entry_len(parameters) + 1 >= parameters.len() {
        return Ok(());
    }
    let message = "the closure takes all groups as one value: `|(a, b)|`, or `|found|` if they have names\n\
                   help: for the whole match too, add the option `with_match` and write `|(whole, (a, b))|`";
    Err(Error::new(Place(first.span(), last.span()), message))
}

/// Reads `pattern, template,`, with `_` in place of the template for a [`Spelling::Value`].
pub fn replacement(input: ParseStream, reader: &mut Reader) -> syn::Result<Replacement> {
    let pattern = one_pattern(input, reader)?;
    let written = unwrapped(input.parse::<TokenTree>()?.into());
    let template = match Spelling::of(written.clone()) {
        Spelling::Value => None,
        Spelling::Constant => reader.piece_if_any(syn::parse2(written)?).map(Template::from),
        Spelling::Template => Some(template(written, reader)?),
    };
    comma_or_end(input)?;
    Ok(Replacement { pattern, template })
}

fn template(written: TokenStream, reader: &mut Reader) -> syn::Result<Template> {
    if let Ok(literal) = syn::parse2(written.clone()) {
        return Template::new(&literal, reader.haystack);
    }
    let text = (|input: ParseStream| reader.part(input)).parse2(written);
    text.map(Template::from).map_err(|error| {
        let help = "help: for a template that is only known at run time, call a method: \
                    `regex!(..).replace_all(haystack, template)`";
        syn::Error::new(error.span(), format!("{error}\n{help}"))
    })
}
