//! How the automata and prefilters combine into searches. The compiler chooses; this carries it out.

mod amendments;
mod anchored;
mod bounds;
mod candidates;
mod filtered;
mod find;
mod groups;
mod is_match;
mod iteration;
mod matcher;
mod recognizer;
mod routes;
mod starts;
mod stream;
mod verify;

pub use amendments::{Amendments, Reset};
pub use anchored::{Anchored, Bet, EachStart};
pub use bounds::Bounds;
pub use candidates::{Candidates, Cut, Lookback};
pub use filtered::Filtered;
pub use find::{Find, Shortcut, Start, Unanchored};
pub use groups::Groups;
pub use is_match::{DfaForm, FullMatch, IsMatch};
pub use iteration::Foresight;
pub use matcher::{Automaton, Filter, Matcher, Reverse};
pub use recognizer::Recognizer;
pub use starts::Starts;
pub use stream::{Refusal, Streamer};
pub use verify::{Repeat, Verify};
