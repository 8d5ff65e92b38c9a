//! How the automata and prefilters combine into searches. The compiler chooses; this carries it out.

mod candidates;
mod find;
mod groups;
mod is_match;
mod iteration;
mod stream;

pub use candidates::{Candidates, Lead, Literal, Retry};
pub use find::{Bounds, Find, Shortcut, Start, Unanchored};
pub use groups::Groups;
pub use is_match::{DfaForm, FullMatch, IsMatch};
pub use iteration::Foresight;
pub use stream::{Refusal, Streamer};

/// The start and end of a match, or `UNSET` twice. From a shortcut that gave up, a position before
/// which no match starts, and `UNSURE`. Unlike an enum, a pair is returned in registers.
type Span = (usize, usize);
