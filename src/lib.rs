//! Regular expressions compiled during the build.
#![no_std]
