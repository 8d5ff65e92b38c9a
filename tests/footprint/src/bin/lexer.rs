//! A lexer of five rules.
#![no_std]
#![no_main]

use baked_regex::regex_set;

footprint::probe!(|text| {
    let tokens = regex_set!["set", "get", "[a-z]+", "[0-9]+", "[ =;]"];
    let mut at = 0;
    while let Some((_, token)) = tokens.longest_match_at(text, at) {
        at = token.end();
    }
    at == text.len()
});
