//! How the automata and scans combine into searches. The compiler chooses; this carries it out.

mod anchored;
mod candidates;
mod finder;
mod tester;

pub use anchored::Anchored;
pub(super) use anchored::Attempt;
pub(super) use candidates::Outcome;
pub use candidates::{Candidates, Lead, Literal, Retry};
pub use finder::{Finder, Shortcut, Start, Sweep};
pub use tester::{Decider, Quick, Tester};
