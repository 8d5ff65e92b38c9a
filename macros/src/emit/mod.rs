//! Writing tables as Rust source.
//!
//! Values write themselves through [`Emit`]. What they refer to becomes a node of a graph, so that
//! a table with several users is written once, as a named constant.

mod primitives;
mod tables;
mod unrolled;

use std::mem;

use baked_regex_compiler::collections::{Map, halves};

/// A value that can write a constant expression for itself.
pub trait Emit {
    /// The type, as the expansion writes it.
    fn type_name() -> String;

    /// Writes the expression.
    fn emit(&self, out: &mut Emitter);

    /// Writes it to stand after a `&`.
    fn emit_referent(&self, out: &mut Emitter) {
        self.emit(out);
    }

    /// Writes an array of such values.
    fn emit_array(items: &[Self], out: &mut Emitter)
    where
        Self: Sized,
    {
        out.list(items);
    }
}

/// Anything smaller, in bytes, is cheaper for the Rust compiler to read twice than to name.
const WORTH_SHARING: usize = 24;

/// Source text with holes for references.
#[derive(Default)]
struct Expression {
    text: String,
    /// The offset of each hole, and the node that fills it.
    holes: Vec<(usize, usize)>,
}

/// A reference to one object.
struct Node {
    type_name: String,
    expression: Expression,
    users: usize,
}

/// The graph so far, in which a node comes after all that it refers to.
#[derive(Default)]
pub struct Emitter {
    current: Expression,
    nodes: Vec<Node>,
    /// Nodes by address, size and type. Only looked up, so addresses never affect the order.
    known: Map<usize>,
}

/// A block that evaluates to `value`.
pub fn block<T: Emit>(value: &T) -> String {
    let mut graph = Emitter::default();
    let root = graph.apart(&|out| value.emit(out));
    let mut source = String::from("{");
    graph.write_constants(&mut source);
    graph.write_expression(&root, &mut source);
    source + "}"
}

impl Emitter {
    fn write(&mut self, text: &str) {
        self.current.text.push_str(text);
    }

    fn list<T: Emit>(&mut self, items: &[T]) {
        self.write("[");
        for item in items {
            item.emit(self);
            self.write(",");
        }
        self.write("]");
    }

    /// Writes a reference to `target`.
    fn refer<T: Emit + ?Sized>(&mut self, target: &T) {
        let place = [(&raw const *target).addr(), size_of_val(target)];
        self.refer_to(place, T::type_name, &|out| target.emit_referent(out));
    }

    /// The part of `refer` that is the same for every type.
    fn refer_to(
        &mut self,
        [address, size]: [usize; 2],
        type_name: fn() -> String,
        emit: &dyn Fn(&mut Self),
    ) {
        if size < WORTH_SHARING {
            self.write("&");
            return emit(self);
        }
        let type_name = type_name();
        let mut key = type_name.as_bytes().iter().map(|&byte| byte as u32).collect::<Vec<_>>();
        key.extend_from_slice([halves(address), halves(size)].as_flattened());
        let node = self.known.get(&key).copied().unwrap_or_else(|| {
            let expression = self.apart(emit);
            self.nodes.push(Node { type_name, expression, users: 0 });
            *self.known.insert(&key, self.nodes.len() - 1)
        });
        self.nodes[node].users += 1;
        self.current.holes.push((self.current.text.len(), node));
    }

    /// What `write` writes, kept out of the current one.
    fn apart(&mut self, write: &dyn Fn(&mut Self)) -> Expression {
        let outer = mem::take(&mut self.current);
        write(self);
        mem::replace(&mut self.current, outer)
    }

    fn write_constants(&self, source: &mut String) {
        for (index, node) in self.nodes.iter().enumerate() {
            if node.users > 1 {
                source.push_str(&format!("const TABLE_{index}: &{} = &", node.type_name));
                self.write_expression(&node.expression, source);
                source.push(';');
            }
        }
    }

    /// Fills each hole with the name of its node, or with the node itself if it has no other user.
    fn write_expression(&self, expression: &Expression, source: &mut String) {
        let mut written = 0;
        for &(offset, index) in &expression.holes {
            source.push_str(&expression.text[written..offset]);
            written = offset;
            let node = &self.nodes[index];
            if node.users > 1 {
                source.push_str(&format!("TABLE_{index}"));
            } else {
                source.push('&');
                self.write_expression(&node.expression, source);
            }
        }
        source.push_str(&expression.text[written..]);
    }
}
