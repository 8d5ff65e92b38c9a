//! One pattern for each limit, and for each refusal under `dfa_only`.
use baked_regex::{regex, regex_set};

/// `$unit`, doubled once for each `x`.
macro_rules! doubled {
    ([] $unit:expr) => { regex!($unit) };
    ([x $($more:tt)*] $unit:expr) => { doubled!([$($more)*] concat!($unit, $unit)) };
}

/// A set of patterns, doubled once for each `x`.
macro_rules! doubled_set {
    ([] $($pattern:tt)*) => { regex_set![$($pattern),*] };
    ([x $($more:tt)*] $($pattern:tt)*) => { doubled_set!([$($more)*] $($pattern)* $($pattern)*) };
}

fn main() {
    doubled!([x x x x x x x x x x x x x x] "a pattern of over a megabyte, once it has been doubled fourteen times");
    doubled!([x x x x x x x x] "(?:");
    doubled!([x x x x x] "(?=");
    doubled!([x x x x x x x x x] "(a)");
    doubled!([x x x x x x x x x x x x] r"[\w--\pL]");
    doubled_set!([x x x x x x x x x x x x x] "a");
    regex!("a{10000000}");
    regex!("((a{1000}){1000}){1000}");
    regex!("(a).{0,200}(b)", scratch_limit = 64);
    regex!("a", size_limit = 1_000_000_000_000_000_000_000);

    regex!("a[ab]{24}c", dfa_only);
    regex!("[a-z0-9]{28}q[a-z0-9]*", dfa_only);
    regex!("(?=(a+))a", dfa_only);
}
