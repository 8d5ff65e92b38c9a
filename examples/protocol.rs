//! Serves a small text protocol for a key-value store, with named pieces and `regex_match!`.
//!
//! `cargo run --example protocol` plays a sample session.

use std::collections::BTreeMap;

use baked_regex::{pattern, regex_match};

#[pattern]
const NAME: &str = "[a-z][a-z0-9_]*";
/// Such as `fan.speed`.
#[pattern]
const KEY: &str = format!(r"(?<key>{NAME}(?:\.{NAME})*)");
#[pattern]
const NUMBER: &str = "(?<number>-?[0-9]+)";

const SESSION: &str = "\
# Warm the room.
set heater.target 19
add heater.target 2
add boots
get heater.target
get heater.limit
clear
login admin
clear
get boots
set Heater 1";

#[derive(Default)]
struct Store {
    values: BTreeMap<String, i64>,
    admin: bool,
}

impl Store {
    /// The reply to one line, unless it needs none.
    fn serve(&mut self, line: &str) -> Option<String> {
        let value = regex_match!(line, {
            r"^\s*(?:#|$)" => return None,
            format!("^get {KEY}$") => self.values.get(key).copied(),
            format!("^set {KEY} {NUMBER}$") as (number: i64) => Some(self.put(key, number)),
            // Here `number` may be absent, so it is an `Option<i64>`.
            format!("^add {KEY}(?: {NUMBER})?$") as (number: i64) => {
                let old = self.values.get(key).copied().unwrap_or(0);
                Some(self.put(key, old.saturating_add(number.unwrap_or(1))))
            }
            format!("^login (?<user>{NAME})$") => {
                self.admin = user == "admin";
                None
            }
            "^clear$" if self.admin => {
                self.values.clear();
                None
            }
            "^clear$" => return Some("error: only the admin may".into()),
            _ => return Some("error: no such command".into()),
        });
        Some(value.map_or("ok".into(), |value| format!("ok {value}")))
    }

    fn put(&mut self, key: &str, value: i64) -> i64 {
        self.values.insert(key.into(), value);
        value
    }
}

fn main() {
    let mut store = Store::default();
    for line in SESSION.lines() {
        println!("> {line}");
        if let Some(reply) = store.serve(line) {
            println!("{reply}");
        }
    }
}
