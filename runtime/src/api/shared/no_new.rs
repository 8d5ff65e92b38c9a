//! Stand-ins for the constructors of the `regex` crate. A call fails to compile, and names the macro
//! to use. Without them, rustc would suggest the hidden constructor.

use core::convert::Infallible;

use super::{Regex, RegexSet};

/// No type implements it, and no other crate can name it.
#[diagnostic::on_unimplemented(
    message = "`baked_regex` has no `Regex::new`: it compiles patterns during the build",
    label = "write `regex!(..)` in place of `Regex::new(..).unwrap()`",
    note = "keep the `regex` crate for a pattern that is only known at run time"
)]
pub trait RunTimePattern {}

/// No type implements it, and no other crate can name it.
#[diagnostic::on_unimplemented(
    message = "`baked_regex` has no `RegexSet::new`: it compiles patterns during the build",
    label = "write `regex_set![..]` in place of `RegexSet::new(..).unwrap()`",
    note = "keep the `regex` crate for patterns that are only known at run time"
)]
pub trait RunTimePatterns {}

impl Regex {
    #[doc(hidden)]
    pub fn new(_: impl RunTimePattern) -> Result<Self, Infallible> {
        unreachable!()
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new(_: impl RunTimePatterns) -> Result<Self, Infallible> {
        unreachable!()
    }
}
