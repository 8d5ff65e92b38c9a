//! Parsing and compiling, with errors that show the pattern as the user typed it.

use baked_regex_compiler::tree::{Assertion, Kind, Node, Span, Tree, Warning};
use baked_regex_compiler::{Arena, Compiled, Error, Options, Target, compile_tree, syntax};

use crate::outcome::{Failure, warn};

const IGNORE_CASE: &str = "(?i)";

/// A parsed pattern.
#[derive(Clone)]
pub struct Pattern<'p> {
    pub text: &'p str,
    pub tree: Tree,
    pub options: Options,
    /// The bytes that the parser read before `text`, which every span includes.
    prefix_len: usize,
}

impl<'p> Pattern<'p> {
    pub fn parse(text: &'p str, options: Options) -> Result<Self, Failure> {
        Self::parse_after("", text, options)
    }

    pub fn parse_ignoring_case(text: &'p str, options: Options) -> Result<Self, Failure> {
        Self::parse_after(IGNORE_CASE, text, options)
    }

    fn parse_after(prefix: &str, text: &'p str, options: Options) -> Result<Self, Failure> {
        let full = [prefix, text].concat();
        let tree = syntax::parse_with(&full, &options)
            .map_err(|error| diagnose(error, text, prefix.len()))?;
        if let Some(warning) = tree.warning {
            let span = as_typed(warning.span, prefix.len());
            warn(&with_flags(Warning { span, ..warning }.render(text)));
        }
        Ok(Self { text, tree, options, prefix_len: prefix.len() })
    }

    /// The pattern between `\A` and `\z`. They go into the tree, since in the text a `(?x)` comment
    /// could swallow them and a stray `)` could pair up with their group.
    pub fn whole(mut self) -> Self {
        let span = self.tree.root.span;
        let anchor = |assertion| Node::new(Kind::Assert(assertion), span);
        let mut nodes = vec![anchor(Assertion::TextStart)];
        match self.tree.root.kind {
            Kind::Empty => {}
            Kind::Concat(parts) => nodes.extend(parts),
            kind => nodes.push(Node::new(kind, span)),
        }
        nodes.push(anchor(Assertion::TextEnd));
        self.tree.root = Node::new(Kind::Concat(nodes), span);
        self
    }

    pub fn compile<'a>(&self, arena: &'a Arena) -> Result<Compiled<'a>, Failure> {
        self.compile_for(Target::Large, arena)
    }

    pub fn compile_for<'a>(
        &self,
        target: Target,
        arena: &'a Arena,
    ) -> Result<Compiled<'a>, Failure> {
        let options = Options { target, ..self.options };
        compile_tree(arena, arena.alloc_str(self.text), self.tree.clone(), &options)
            .map_err(|error| diagnose(error, self.text, self.prefix_len))
    }
}

fn diagnose(error: Error, text: &str, prefix_len: usize) -> Failure {
    Failure(with_flags(Error { span: as_typed(error.span, prefix_len), ..error }.render(text)))
}

fn as_typed(span: Span, prefix_len: usize) -> Span {
    let [start, end] = [span.start, span.end].map(|at| at.saturating_sub(prefix_len));
    Span { start, end }
}

/// A message for the macro, as it applies to the command.
fn with_flags(message: String) -> String {
    message
        .replace("the option `fancy`", "`--fancy`")
        .replace("the option `backtrack`", "`--backtrack`")
}
