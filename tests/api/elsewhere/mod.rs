//! Macros that include files, in another folder than their callers.

macro_rules! beside_the_macro {
    () => {
        baked_regex::regex!(include_str!("own.regex"))
    };
}

macro_rules! beside_the_caller {
    () => {
        baked_regex::regex!(include_str!("patterns/hex.regex"))
    };
}

pub(super) use {beside_the_caller, beside_the_macro};
