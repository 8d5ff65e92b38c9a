//! `format!`, for arguments that are known during the build.

use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{LitFloat, Token};

use super::{Reader, comma_or_end};
use crate::fields::is_identifier;
use crate::pattern::Pattern;
use crate::pieces::Path;

struct Argument {
    name: Option<Ident>,
    value: Pattern,
    used: bool,
}

impl Reader {
    pub(super) fn format(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        let template = self.fixed(input)?;
        comma_or_end(input)?;
        let mut arguments = self.format_arguments(input)?;

        let mut whole = Pattern::empty(template.place);
        let (mut rest, mut next_position) = (template.text.as_str(), 0);
        while !rest.is_empty() {
            let span = template.span_at(template.text.len() - rest.len());
            let (text, len) = match rest.find(['{', '}']) {
                Some(0) if rest.starts_with("{{") || rest.starts_with("}}") => (&rest[..1], 2),
                Some(0) => {
                    let key = placeholder(rest, span)?;
                    self.fill(key, span, &mut arguments, &mut next_position, &mut whole)?;
                    ("", key.len() + 2)
                }
                Some(len) => (&rest[..len], len),
                None => (rest, rest.len()),
            };
            whole.append(&Pattern::literal(text.to_owned(), span));
            rest = &rest[len..];
        }
        match arguments.iter().find(|argument| !argument.used) {
            Some(unused) => Err(syn::Error::new(unused.value.place.0, "argument never used")),
            None => Ok(whole),
        }
    }

    fn format_arguments(&mut self, input: ParseStream) -> syn::Result<Vec<Argument>> {
        let mut arguments: Vec<Argument> = Vec::new();
        while !input.is_empty() {
            let mut name = None;
            if input.peek(syn::Ident) && input.peek2(Token![=]) {
                name = Some(input.parse::<Ident>()?);
                input.parse::<Token![=]>()?;
            }
            if name.is_some() && arguments.iter().any(|earlier| earlier.name == name) {
                return Err(input.error("an earlier argument has the same name"));
            }
            // `format!` prints the value of a float, where `concat!` keeps its spelling.
            if input.peek(LitFloat) {
                return Err(input.error("write this number as a string"));
            }
            arguments.push(Argument { name, value: self.printable(input)?, used: false });
            comma_or_end(input)?;
        }
        Ok(arguments)
    }

    /// Appends what `{key}` stands for to `whole`.
    fn fill(
        &mut self,
        key: &str,
        span: Span,
        arguments: &mut [Argument],
        next_position: &mut usize,
        whole: &mut Pattern,
    ) -> syn::Result<()> {
        let position = if key.is_empty() {
            *next_position += 1;
            Some(*next_position - 1)
        } else if is_number(key) {
            key.parse().ok()
        } else {
            arguments.iter().position(|it| it.name.as_ref().is_some_and(|name| name == key))
        };
        if let Some(argument) = position.and_then(|position| arguments.get_mut(position)) {
            argument.used = true;
            whole.append(&argument.value);
            return Ok(());
        }
        let path = is_identifier(key).then(|| Path::from(Ident::new(key, span)));
        let message = match path {
            Some(path) if path.can_name_piece() => {
                whole.append(&self.piece(path));
                return Ok(());
            }
            Some(_) => format!(
                "`{key}` is neither an argument nor a named piece\n\
                 note: this `format!` is evaluated during the build, so it cannot hold a variable"
            ),
            None if key.is_empty() => "`{}` has no argument".to_owned(),
            None => format!("`{{{key}}}` has no argument\n{}", doubled(key)),
        };
        Err(syn::Error::new(span, message))
    }
}

/// What stands between the brace that starts `rest` and the one that closes it.
fn placeholder(rest: &str, span: Span) -> syn::Result<&str> {
    let inside = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
    let message = match inside {
        Some((key, _)) if is_number(key) || is_identifier(key) => return Ok(key),
        Some((key, _)) => format!(
            "`{{{key}}}` is not a name or a position, which is all that `format!` takes here\n{}",
            doubled(key)
        ),
        None => {
            format!("unmatched `{0}` in `format!`\nhelp: write `{0}{0}` for a brace", &rest[..1])
        }
    };
    Err(syn::Error::new(span, message))
}

fn is_number(key: &str) -> bool {
    key.bytes().all(|byte| byte.is_ascii_digit())
}

fn doubled(key: &str) -> String {
    format!("help: double the braces that belong to the pattern: `{{{{{key}}}}}`")
}
