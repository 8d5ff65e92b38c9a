//! Runs the tables that `baked-regex` bakes. Use it through that crate.
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
pub mod engine;
