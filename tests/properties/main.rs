//! Every method, on every engine, against references: the PikeVM of `regex-automata` for what
//! `regex` accepts, and a backtracker for the rest.
//!
//! The cases are seeded. `SEED=7` picks other ones, and `SCALE=20` runs 20 times as many.

mod arms;
mod exhaustive;
mod extensions;
mod facts;
mod fancy;
mod graphemes;
mod growth;
mod long_input;
mod long_sets;
mod plain;
mod plans;
mod regressions;
mod sets;
mod simplify;
mod support;
