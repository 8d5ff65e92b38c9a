//! Running the compiler, and putting its errors and warnings on the tokens at fault.

use baked_regex_compiler::{self as compiler, Arena, Compiled, CompiledSet, ErrorKind};
use proc_macro2::{Span, TokenTree};

use crate::diagnostic::{Error, Warning};
use crate::input::Options;
use crate::loose_branch;
use crate::pattern::Pattern;

/// Compiles the patterns of one call.
pub struct Baker<'a> {
    /// The `$crate` of `baked-regex`, under whatever name the user has it.
    pub facade: &'a TokenTree,
    pub options: &'a Options,
    arena: &'a Arena,
    pub warnings: Vec<Warning>,
}

impl<'a> Baker<'a> {
    pub fn new(facade: &'a TokenTree, options: &'a Options, arena: &'a Arena) -> Self {
        Self { facade, options, arena, warnings: Vec::new() }
    }

    pub fn regex(&mut self, pattern: &'a Pattern) -> Result<Compiled<'a>, Error> {
        let compiled = compiler::compile(self.arena, &pattern.text, &self.options.values)
            .map_err(|error| self.locate(&[pattern], error))?;
        self.doubt(pattern, compiled.tree.warning);
        Ok(compiled)
    }

    pub fn set(&mut self, patterns: &[&'a Pattern]) -> Result<CompiledSet<'a>, Error> {
        let set = self.quiet_set(patterns).map_err(|error| self.locate(patterns, error))?;
        patterns
            .iter()
            .zip(&set.warnings)
            .for_each(|(pattern, &warning)| self.doubt(pattern, warning));
        Ok(set)
    }

    /// A set of patterns that have been compiled one by one, so that all is said about them.
    pub fn quiet_set(&self, patterns: &[&'a Pattern]) -> Result<CompiledSet<'a>, compiler::Error> {
        let texts = self
            .arena
            .alloc_slice_copy(&patterns.iter().map(|p| p.text.as_str()).collect::<Vec<_>>());
        let options = compiler::Options { unroll: false, ..self.options.values };
        compiler::compile_set(self.arena, texts, &options)
    }

    /// Has the build warn with `message`, on the token that holds the byte `at` of `pattern`.
    pub fn warn(&mut self, name: &'static str, pattern: &Pattern, at: usize, message: String) {
        self.warnings.push(Warning { name, span: pattern.span_at(at), message });
    }

    /// Passes on the parser's warning, if it has one, and looks at how the pieces are joined.
    fn doubt(&mut self, pattern: &Pattern, warning: Option<compiler::tree::Warning>) {
        self.warnings.extend(loose_branch::find(pattern, &self.options.values));
        if let Some(warning) = warning {
            let message = warning.render(&pattern.text) + &pattern.piece_note(warning.span);
            self.warn("doubtful_pattern", pattern, warning.span.start, message);
        }
    }

    fn locate(&self, patterns: &[&Pattern], error: compiler::Error) -> Error {
        if let ErrorKind::OptionTooLarge { option, .. } = error.kind
            && let Some(span) = self.options.span_of(option)
        {
            // The pattern is not at fault, so only the headline applies.
            return Error::new(span, error.render("").lines().next().unwrap_or_default());
        }
        let Some(pattern) = patterns.get(error.pattern) else {
            return Error::new(Span::call_site(), error.render(""));
        };
        Error::new(pattern.place, error.render(&pattern.text) + &pattern.piece_note(error.span))
    }
}
