//! Deterministic automata: subset construction, tags, and minimization.

mod agenda;
mod closure;
mod conditions;
mod context;
mod decide;
mod dominance;
pub(crate) mod forms;
mod grouping;
pub(crate) mod lexer;
mod lookaround;
mod minimize;
mod order;
mod registers;
mod subset;
mod table;
mod tags;
#[cfg(test)]
mod tests;

pub(crate) use subset::{Budget, Built, Exploded, Request, determinize};
pub(crate) use table::{DEAD, Dfa, FINAL, Semantics};
pub(crate) use tags::Tags;
