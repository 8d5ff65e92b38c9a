//! Unicode data. It comes from `regex-syntax`, so that every class agrees with `regex`.
//!
//! One compiler process expands many patterns, unoptimized, so each set is built once and kept.

mod case;
mod grapheme;
mod property;

pub use case::fold;
pub(crate) use case::{first_cases, fold_work};
pub use grapheme::grapheme_machine;
pub use property::word;
pub(crate) use property::{Property, digit, known, space};
