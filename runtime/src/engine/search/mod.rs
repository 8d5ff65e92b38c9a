//! How the automata and scans combine into searches. The compiler chooses; this carries it out.

mod anchored;
mod candidates;
mod find;
mod is_match;
mod set;
mod stream;

pub use anchored::Anchored;
pub(super) use anchored::Attempt;
pub(super) use candidates::Outcome;
pub use candidates::{Candidates, Lead, Literal, Retry};
pub use find::{Find, Shortcut, Start, Unanchored};
pub use is_match::{DfaForm, IsMatch, Recognizer};
pub use set::{Labelled, SetProgram, SetTable};
pub use stream::{Refusal, Streamer};
