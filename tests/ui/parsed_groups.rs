//! Each misuse of `as (..)`.
use baked_regex::{captures, captures_iter, regex, regex_match, replace};

struct Colour;

fn lists() {
    captures!("(?<host>.+):(?<port>.+)", "", as (prot: u16)).unwrap().port;
    captures!("(.+)", "", as (port: u16));
    captures!("(.)(.)", "", as (u8));
    captures_iter!("(.)", "", as (u8, u8));
    captures!("(?<port>.+)", "", as (u16));
    captures!("(?<port>.+)", "", as (port: u16, port: u32));
    captures!("(?<port>.+)?", "", as (port: Option<u16>));
    captures!("(?<port>.+)", "", as (port:));
    captures!("(.)", "", as u8);
}

fn places() {
    captures!("(.)", "", dfa_only, as (u8));
    regex!("(.)", as (u8));
    replace!("(.)", "", "", as (u8));
    regex_match!("", { "(?<n>.)" => 1, _ => 2 }, as (n: u8));
    regex_match!("", { "(.)" as (u8) => 1, _ => 2 });
    regex_match!("", { "(?<n>.)" as (m: u8) => m, _ => 2 });
    regex_match!("", { _ as (n: u8) => 2 });
}

fn main() {
    let _ = captures!("(.)(.)", "", as (u8, Colour)).unwrap().0;
    for _ in captures_iter!("(?<colour>.)", "", as (colour: Colour)) {}
    regex_match!("", { "(?<colour>.)" as (colour: Colour) => drop(colour), _ => () });
}
