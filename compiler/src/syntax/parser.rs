//! The parser's loop: sequences, branches and groups, with no recursion.
//!
//! The nodes of all unfinished sequences share one stack. A group that leaves no node of its own
//! leaves its sequence where it is, so no depth of such groups makes a node move twice.

use super::class::class;
use super::cursor::Cursor;
use super::escape::{Escape, escape};
use super::flags::Flags;
use super::group::{self, Opening};
use super::names::Name;
use super::references::{self, Written};
use super::sets::{self, Literal, Sets};
use super::{lookbehind, repeat, shorthand};
use crate::Options;
use crate::error::{Error, ErrorKind};
use crate::limits::{GROUPS, LOOK_NESTING, NESTING};
use crate::tree::{Doubt, Group, Kind, Look, Node, Repeat, Span, Tree};

pub(super) struct Parser<'p> {
    cursor: Cursor<'p>,
    sets: Sets,
    /// The nodes of every unfinished sequence, outermost first. None is `Empty` or a `Concat`.
    nodes: Vec<Node>,
    /// The body of the innermost open group, or the pattern itself.
    body: Body,
    open: Vec<OpenGroup>,
    /// How many of the open groups are lookarounds.
    looks: usize,
    /// What a repeat here would apply to.
    operand: Option<Operand>,
    groups: Vec<Group>,
    references: Vec<Written<'p>>,
}

/// The inside of a group, as far as it has been read.
#[derive(Default)]
struct Body {
    /// Its offset in the pattern.
    start: usize,
    /// The branches before the last `|`.
    branches: Vec<Node>,
    /// Where the current branch begins.
    branch: Mark,
    /// The most levels of nesting in any piece.
    height: usize,
}

/// Where a piece begins, on the node stack and in the pattern.
#[derive(Clone, Copy, Default)]
struct Mark {
    node: usize,
    offset: usize,
}

struct OpenGroup {
    role: Role,
    /// From `(` to the start of the body.
    opening: Span,
    outer_body: Body,
    outer_flags: Flags,
}

enum Role {
    Plain,
    Capture(usize),
    Look(Look),
    Atomic,
}

/// The piece just read: every node from its mark to the top of the stack.
#[derive(Clone, Copy)]
struct Operand {
    mark: Mark,
    /// The levels of nesting in it.
    height: usize,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// A character, a class or a group. After nothing else is `<n,m>` a repeat.
    Atom,
    Assertion,
    Repeat,
}

impl<'p> Parser<'p> {
    pub fn new(pattern: &'p str, options: &Options) -> Self {
        Self {
            cursor: Cursor::new(pattern, options.fancy),
            sets: Sets::new(options.haystack),
            nodes: Vec::new(),
            body: Body::default(),
            open: Vec::new(),
            looks: 0,
            operand: None,
            groups: vec![Group { name: None, span: Span { start: 0, end: pattern.len() } }],
            references: Vec::new(),
        }
    }

    pub fn parse(mut self) -> Result<Tree, Error> {
        loop {
            self.cursor.skip_ignored();
            let start = self.cursor.at;
            let Some(c) = self.cursor.bump() else { break };
            match c {
                '(' => self.open_group(start)?,
                ')' => self.close_group(start)?,
                '|' => self.next_branch(start),
                '*' | '+' | '?' => self.repeat(c, start)?,
                '{' | '<' if self.at_counted_repeat(c) => self.repeat(c, start)?,
                _ => self.atom(c, start)?,
            }
        }
        if let Some(group) = self.open.last() {
            return Err(Error::new(ErrorKind::GroupUnclosed, group.opening));
        }
        let body = std::mem::take(&mut self.body);
        let root = self.finish_body(body, self.cursor.at);
        let mut tree = Tree { root, groups: self.groups, warning: self.cursor.warning() };
        references::resolve(&mut tree, &self.references)?;
        Ok(tree)
    }

    /// Reads on from the character `c` at `start`, to the end of a leaf of the tree.
    fn atom(&mut self, c: char, start: usize) -> Result<(), Error> {
        let flags = self.cursor.flags;
        let mut height = 0;
        let meaning = match c {
            '\\' => escape(&mut self.cursor, start)?,
            '.' => Escape::Set(sets::dot(flags)),
            '^' => Escape::Assert(flags.caret()),
            '$' => Escape::Assert(flags.dollar()),
            '[' => {
                let set;
                (set, height) = class(&mut self.cursor, &mut self.sets, start, self.open.len())?;
                Escape::Set(set)
            }
            _ => Escape::Literal(Literal::Char(c)),
        };
        self.add_leaf(meaning, start, height)
    }

    /// Adds the node for what was read since `start`.
    fn add_leaf(&mut self, meaning: Escape<'p>, start: usize, height: usize) -> Result<(), Error> {
        let (flags, span) = (self.cursor.flags, self.cursor.span_from(start));
        let kind = match meaning {
            Escape::Literal(literal) => self.sets.literal(literal, flags, span)?,
            Escape::Set(set) => self.sets.node(set, flags, span)?,
            Escape::Assert(assertion) => Kind::Assert(assertion),
            Escape::Grapheme => Kind::Grapheme,
            Escape::ResetStart if self.looks == 0 => Kind::ResetStart,
            Escape::ResetStart => return Err(Error::new(ErrorKind::ResetStartInLook, span)),
            Escape::LineBreak => shorthand::line_break(flags, span),
            Escape::EndBeforeNewlines => shorthand::end_before_newlines(flags, span),
            Escape::Backreference(target) => {
                self.references.push(Written { target, span, next_group: self.groups.len() });
                Kind::Backreference(self.references.len() - 1, flags.fold())
            }
        };
        let asserts = matches!(kind, Kind::Assert(_) | Kind::ResetStart);
        let form = if asserts { Form::Assertion } else { Form::Atom };
        self.set_operand(Operand { mark: self.mark(start), height, form });
        self.nodes.push(Node::new(kind, span));
        Ok(())
    }

    /// Whether the `{` or `<` just read opens a repeat.
    fn at_counted_repeat(&self, bracket: char) -> bool {
        match (bracket, self.cursor.fancy) {
            ('{', false) => true,
            ('{', true) => self.operand.is_some() && repeat::fancy_bounds_follow(self.cursor),
            (_, true) => false,
            (_, false) => {
                matches!(self.operand, Some(Operand { form: Form::Atom, .. }))
                    && repeat::angle_bounds_follow(self.cursor)
            }
        }
    }

    fn repeat(&mut self, first: char, start: usize) -> Result<(), Error> {
        let Some(Operand { mark, height, form }) = self.operand else {
            return Err(self.cursor.error_from(start, ErrorKind::RepeatWithoutBody));
        };
        let spaced = self.nodes.last().is_some_and(|last| last.span.end < start);
        let repeat::Operator { min, max, greedy, possessive } =
            repeat::operator(&mut self.cursor, first, start)?;
        if self.open.len() + height >= NESTING {
            return Err(self.cursor.error_from(start, ErrorKind::NestingTooDeep));
        }
        let operand = start - mark.offset;
        match (form, first) {
            (Form::Repeat, '+') => self.cursor.doubt(start, Doubt::StackedPlus { operand }),
            (Form::Repeat, '{') => self.cursor.doubt(start, Doubt::StackedCount { operand }),
            (Form::Repeat, '?') if spaced => {
                self.cursor.doubt(start, Doubt::SpacedLazy { operand })
            }
            _ => {}
        }
        let (body, span) =
            (Box::new(self.take_sequence(mark, start)), self.cursor.span_from(mark.offset));
        let node = Node::new(Kind::Repeat(Repeat { min, max, greedy, body }), span);
        self.nodes.push(if possessive {
            Node::new(Kind::Atomic(Box::new(node)), span)
        } else {
            node
        });
        self.set_operand(Operand { mark, height: height + 1, form: Form::Repeat });
        // In fancy-regex, repeats do not stack.
        self.operand.take_if(|_| self.cursor.fancy);
        Ok(())
    }

    fn next_branch(&mut self, bar: usize) {
        let branch = self.take_sequence(self.body.branch, bar);
        self.body.branches.push(branch);
        self.body.branch.offset = self.cursor.at;
        self.operand = None;
    }

    fn open_group(&mut self, start: usize) -> Result<(), Error> {
        let outer_flags = self.cursor.flags;
        let meaning = group::opening(&mut self.cursor, start)?;
        let opening = self.cursor.span_from(start);
        self.operand = None;
        let role = match meaning {
            Opening::SetFlags => return Ok(()),
            Opening::Backreference(target) => {
                return self.add_leaf(Escape::Backreference(target), start, 0);
            }
            Opening::Plain => Role::Plain,
            Opening::Atomic => Role::Atomic,
            Opening::Capture(name) => Role::Capture(self.add_capture(name, opening)?),
            Opening::Look(_) if self.looks == LOOK_NESTING => {
                return Err(Error::new(ErrorKind::LookNestingTooDeep, opening));
            }
            Opening::Look(look) => {
                self.looks += 1;
                Role::Look(look)
            }
        };
        if self.open.len() == NESTING {
            return Err(Error::new(ErrorKind::NestingTooDeep, opening));
        }
        let inner = Body { start: opening.end, branch: self.mark(opening.end), ..Body::default() };
        let outer_body = std::mem::replace(&mut self.body, inner);
        self.open.push(OpenGroup { role, opening, outer_body, outer_flags });
        Ok(())
    }

    fn add_capture(&mut self, name: Option<Name>, opening: Span) -> Result<usize, Error> {
        if self.groups.len() > GROUPS {
            return Err(Error::new(ErrorKind::TooManyGroups, opening));
        }
        if let Some(Name { text, span }) = name
            && self.groups.iter().any(|group| group.name.as_deref() == Some(text))
        {
            return Err(Error::new(ErrorKind::NameDuplicate, span));
        }
        self.groups.push(Group { name: name.map(|name| name.text.into()), span: opening });
        Ok(self.groups.len() - 1)
    }

    fn close_group(&mut self, parenthesis: usize) -> Result<(), Error> {
        let Some(group) = self.open.pop() else {
            return Err(self.cursor.error_from(parenthesis, ErrorKind::GroupUnopened));
        };
        self.cursor.flags = group.outer_flags;
        let body = std::mem::replace(&mut self.body, group.outer_body);
        let span = self.cursor.span_from(group.opening.start);
        let mark = Mark { node: body.branch.node, offset: span.start };
        self.set_operand(Operand { mark, height: body.height + 1, form: Form::Atom });

        let node = match group.role {
            Role::Plain if body.branches.is_empty() => return Ok(()),
            Role::Plain => self.finish_body(body, parenthesis),
            Role::Capture(index) => {
                self.groups[index].span = span;
                let body = Box::new(self.finish_body(body, parenthesis));
                Node::new(Kind::Capture(index, body), span)
            }
            Role::Look(look) => {
                self.looks -= 1;
                let body = self.finish_body(body, parenthesis);
                match look {
                    Look::BEHIND => lookbehind::positive(body, span)?,
                    _ => Node::new(Kind::Look(look, Box::new(body)), span),
                }
            }
            Role::Atomic => {
                Node::new(Kind::Atomic(Box::new(self.finish_body(body, parenthesis))), span)
            }
        };
        self.nodes.push(node);
        Ok(())
    }

    /// Makes one node of a body that ends at the offset `end`.
    fn finish_body(&mut self, body: Body, end: usize) -> Node {
        let last = self.take_sequence(body.branch, end);
        let mut branches = body.branches;
        if branches.is_empty() {
            return last;
        }
        branches.push(last);
        Node::new(Kind::Alternate(branches), Span { start: body.start, end })
    }

    /// Makes one node of those on the stack from `mark` on, which end at the offset `end`.
    fn take_sequence(&mut self, mark: Mark, end: usize) -> Node {
        let kind = match self.nodes.len() - mark.node {
            0 => Kind::Empty,
            1 => return self.nodes.swap_remove(mark.node),
            _ => Kind::Concat(self.nodes.split_off(mark.node)),
        };
        Node::new(kind, Span { start: mark.offset, end })
    }

    fn mark(&self, offset: usize) -> Mark {
        Mark { node: self.nodes.len(), offset }
    }

    fn set_operand(&mut self, operand: Operand) {
        self.body.height = self.body.height.max(operand.height);
        self.operand = Some(operand);
    }
}
