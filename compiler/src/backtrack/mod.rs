//! Turns an NFA into instructions for the backtracker.

mod builder;
mod choices;
mod extended;
mod guards;
mod reads;

pub use builder::Code;
