//! `as (..)`, which parses groups.

use std::collections::HashSet;
use std::error::Error;
use std::marker::PhantomData;
use std::net::Ipv4Addr;
use std::str::FromStr;

use baked_regex::{ParseGroupError, bytes, captures, captures_iter, pattern, regex_match};

#[test]
fn unnamed_groups_take_types_in_order() {
    assert_eq!(captures!(r"^(\d\d):(\d\d)$", "09:41", as (u8, u8)), Some((9, 41)));
    assert_eq!(captures!(r"(\w+)=(\S+)", "pi=3.5", as (_, f32,)), Some(("pi", 3.5)));
    assert_eq!(captures!(r"(\w+)=(\S+)", "on=true", as (&str, bool)), Some(("on", true)));
    assert_eq!(captures!(r"(\S+)", "10.0.0.1", as (Ipv4Addr)), Some((Ipv4Addr::new(10, 0, 0, 1),)));
    assert_eq!(captures!("a", "a", as ()), Some(()));
}

#[test]
fn named_groups_that_are_not_listed_stay_text() {
    let server = |text| {
        let server = captures!(r"^(?<host>[^:]+)(?::(?<port>\d+))?$", text, as (port: u16))?;
        Some((server.host, server.port))
    };
    assert_eq!(server("db:5432"), Some(("db", Some(5432))));
    assert_eq!(server("db"), Some(("db", None)));
    assert_eq!(server("db:65536"), None, "a group that is present must parse");
}

#[test]
fn names_come_in_any_order_and_may_be_keywords() {
    let found =
        captures!(r"(?<type>\d)(\s)(?<fn>\w)", "1 x", as (r#fn: char, type: ::core::primitive::u8));
    assert_eq!(found.map(|found| (found.r#type, found.r#fn)), Some((1, 'x')));
}

#[test]
fn a_first_match_that_does_not_parse_gives_none() {
    for haystack in ["99999999999", "٤٢", "99999999999 1"] {
        assert_eq!(captures!(r"(\d+)", haystack, as (u32)), None);
    }
}

#[test]
fn a_struct_has_the_traits_of_its_fields_and_borrows_only_if_it_must() {
    let read = |text: &str| captures!(r"(?<n>\d+)", &String::from(text), as (n: u8)).unwrap();
    assert_eq!(HashSet::from([read("7"), read("07"), read("8")]).len(), 2);
    let owned = captures!(r"(?<word>\w+) (?<x>\S+)", "a 0.5", as (word: String, x: f64)).unwrap();
    assert_eq!(format!("{:?}", owned.clone()), r#"Captured { word: "a", x: 0.5 }"#);
    assert_eq!(owned.word, "a");
}

/// Has no trait but `FromStr`, and a name that the expansion also uses.
struct Dfa<A, B>(usize, PhantomData<(A, B)>);

impl<A, B> FromStr for Dfa<A, B> {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Ok(Self(text.len(), PhantomData))
    }
}

impl<A, B> Dfa<A, B> {
    fn read<T: FromStr>(text: &str) -> Option<(Self, T)> {
        captures!(r"(\w+) (\w+)", text, as (Self, T))
    }
}

#[test]
fn types_are_resolved_where_the_call_stands() {
    let (length, number) = Dfa::<(), ()>::read::<i8>("abc 5").unwrap();
    assert_eq!((length.0, number), (3, 5));
    let found = captures!(r"(?<a>\w+) (?<b>\d)", "ab 1", as (a: Dfa<fn() -> u8, Vec<u8>>, b: u8));
    assert_eq!(found.map(|found| (found.a.0, found.b)), Some((2, 1)));
}

#[test]
fn the_iterator_reports_each_failure_and_goes_on() {
    let pairs = captures_iter!(r"(\d+)(?:x(\d+))?", "1x2 3x400 500 6", as (u8, u8));
    let place = |error: ParseGroupError| (error.index(), error.name(), error.range());
    assert_eq!(
        pairs.clone().map(|pair| pair.map_err(place)).collect::<Vec<_>>(),
        [Ok((1, Some(2))), Err((2, None, 6..9)), Err((1, None, 10..13)), Ok((6, None))]
    );
    let error: Box<dyn Error> = pairs.collect::<Result<Vec<_>, _>>().unwrap_err().into();
    assert_eq!(error.to_string(), "cannot parse group 2 at bytes 6..9");

    let error = captures_iter!(r"(?<type>\w)", "x", as (r#type: u8)).next().unwrap().unwrap_err();
    assert_eq!(error.name(), Some("type"));
}

#[test]
fn bytes_parse_if_they_are_utf8() {
    let found = bytes::captures!(r"(?-u)(.)(\d+)", b"\xFF42", as (&[u8], u8));
    assert_eq!(found, Some((&b"\xFF"[..], 42)));
    let words = bytes::captures_iter!(r"(?-u)([^ ]+)", b"\xC3\xA9 \xFF", as (String));
    let words: Vec<_> = words.map(|word| word.map_err(|error| error.range())).collect();
    assert_eq!(words, [Ok(("é".to_owned(),)), Err(3..4)]);
    assert_eq!(bytes::regex_match!(b"\xFF7", { r"(?<n>\d)" as (n: u8) => n, _ => 0 }), 7);
}

#[test]
#[deny(deprecated)]
fn an_arm_that_does_not_parse_is_passed_over() {
    let reply = |line| {
        regex_match!(line, {
            r"^speed (?<rpm>\d+)$" as (rpm: u16) if rpm < 9000 => format!("set {rpm}"),
            r"^speed (?<rpm>\d+)$" as (rpm: u16) => { format!("{} over", rpm - 9000) }
            r"^speed (?<rpm>\d+)$" => format!("{} digits", rpm.len() as u8),
            r"^(?<verb>\w+)(?: (?<n>\d+))?$" as (n: u8) => format!("{verb} {n:?}"),
            _ => "unknown".into(),
        })
    };
    assert_eq!(
        ["speed 80", "speed 9001", "speed 70000", "go", "go 1", "go 256"].map(reply),
        ["set 80", "1 over", "5 digits", "go None", "go Some(1)", "unknown"]
    );
}

#[test]
fn types_go_with_pieces_and_options_and_can_be_forwarded() {
    #[pattern]
    const NUMBER: &str = "(?<n>[0-9]+)";
    macro_rules! read {
        ($name:ident: $type:ty) => {
            captures!(NUMBER, "12", as ($name: $type), dfa_only, size_limit = 4096).unwrap().$name
        };
        ($types:ty) => {
            captures!("(.)(.)", "12", as $types).unwrap()
        };
    }
    assert_eq!((read!(n: u8), read!(n: _)), (12, "12"));
    assert_eq!(read!((u8, _)), (1, "2"));
    assert_eq!(regex_match!("5", { NUMBER as (n: u8) => n, _ => 0 }, dfa_only), 5);
}
