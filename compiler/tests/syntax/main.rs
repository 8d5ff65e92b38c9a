//! The parser, its Unicode data and its errors.

mod against_regex_syntax;
mod diagnostics;
mod excerpts;
mod extensions;
mod graphemes;
mod limits;
mod reference;
mod support;
