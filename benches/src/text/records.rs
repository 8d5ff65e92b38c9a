//! Orders, as CSV and as JSON lines.

use super::fields::person;
use super::logs::date;
use super::prose::word;
use super::{Rng, joined, pick};

fn price(rng: &mut Rng) -> String {
    format!("{}.{:02}", rng.u32(..3000), rng.u32(..100))
}

pub fn csv(rng: &mut Rng) -> String {
    let (id, day, customer, total) = (rng.u32(..1_000_000), date(rng), person(rng), price(rng));
    let items = joined(rng, 1..=4, ", ", |rng| joined(rng, 1..=3, " ", word));
    let (currency, state) = (pick(rng, "$|$|€"), pick(rng, "paid|shipped|refunded|"));
    format!("{id},{day},{customer},\"{items}\",{currency}{total},{state}")
}

pub fn json(rng: &mut Rng) -> String {
    let (id, customer, total, paid) = (rng.u32(..1_000_000), person(rng), price(rng), rng.bool());
    let tags = joined(rng, 0..=4, ", ", |rng| format!("\"{}\"", word(rng)));
    let note = joined(rng, 0..=25, " ", word) + pick(rng, r#"|||\n| \"urgent\""#);
    let email = format!("{}.{}@{}.example", word(rng), word(rng), word(rng));
    format!(
        "{{\"id\": {id}, \"customer\": {{\"name\": \"{customer}\", \"email\": \"{email}\"}}, \
         \"total\": {total}, \"paid\": {paid}, \"tags\": [{tags}], \"note\": \"{note}\"}}"
    )
}

/// A packet in hexadecimal, where every digit is as common as any other.
pub fn hex(rng: &mut Rng) -> String {
    super::drawn(rng, "0123456789abcdef", 64..=256)
}

/// A host that a resolver was asked for. Most end alike.
pub fn queried_host(rng: &mut Rng) -> String {
    let (service, number) = (pick(rng, "||www.|api.|cdn."), pick(rng, "|||2|24|365"));
    format!("{service}{}{number}.{}", word(rng), pick(rng, "com|com|com|com|org|net"))
}
