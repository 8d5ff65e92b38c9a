//! Short values, as a form or an API receives them. Some are malformed.

use super::prose::word;
use super::{Rng, capitalized, drawn, joined, one_in, pick};

pub const HEX: &str = "0123456789abcdef";
pub const DIGITS: &str = "0123456789";
pub const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const BASE64: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// One value in five loses a character or gains a wrong one.
fn mistyped(rng: &mut Rng, value: String) -> String {
    let mut chars: Vec<char> = value.chars().collect();
    let at = rng.usize(..chars.len());
    match rng.u32(..10) {
        0 => drop(chars.remove(at)),
        1 => chars.insert(at, rng.choice([' ', '_', '!', 'é']).unwrap()),
        _ => {}
    }
    chars.into_iter().collect()
}

fn digits(rng: &mut Rng, count: usize) -> String {
    drawn(rng, DIGITS, count..=count)
}

pub fn colour(rng: &mut Rng) -> String {
    let length = if one_in(rng, 4) { 3 } else { 6 };
    let value = format!("#{}", drawn(rng, HEX, length..=length));
    mistyped(rng, value)
}

pub fn mac_address(rng: &mut Rng) -> String {
    let value = joined(rng, 6..=6, ":", |rng| drawn(rng, HEX, 2..=2));
    mistyped(rng, value)
}

pub fn phone(rng: &mut Rng) -> String {
    let [area, exchange, line] = [3, 3, 4].map(|count| digits(rng, count));
    let value = match rng.u32(..3) {
        0 => format!("({area}) {exchange}-{line}"),
        1 => format!("+1 {area} {exchange} {line}"),
        _ => format!("{area}-{exchange}-{line}"),
    };
    mistyped(rng, value)
}

pub fn slug(rng: &mut Rng) -> String {
    let value = joined(rng, 2..=7, "-", word);
    mistyped(rng, value)
}

fn host(rng: &mut Rng) -> String {
    joined(rng, 1..=3, ".", word) + pick(rng, ".example|.test|.invalid")
}

pub fn hostname(rng: &mut Rng) -> String {
    let value = host(rng);
    mistyped(rng, value)
}

pub fn iban(rng: &mut Rng) -> String {
    let value = pick(rng, "DE|FR|GB|NL|ES").to_owned()
        + &drawn(rng, DIGITS, 2..=2)
        + &drawn(rng, UPPER, 0..=4)
        + &drawn(rng, DIGITS, 14..=20);
    mistyped(rng, value)
}

pub fn base64(rng: &mut Rng) -> String {
    let length = 4 * rng.usize(5..60);
    let value = drawn(rng, BASE64, length..=length) + pick(rng, "|QQ==|QUI=");
    mistyped(rng, value)
}

pub fn person(rng: &mut Rng) -> String {
    let given = pick(rng, "Zoë|José|Anna|Łukasz|Дмитрий|Σοφία|Oliver|Nguyễn|Jean-Luc|Mary");
    let family = pick(rng, "Müller|O'Brien|Смирнова|García|Smith|Παππάς|Kowalski|Øster|Brown");
    mistyped(rng, format!("{given} {family}"))
}

pub fn path(rng: &mut Rng) -> String {
    let extension = pick(rng, "html|js|css|png|jpg|JPEG|json|svg|woff2|tar.gz");
    format!("/{}.{extension}", joined(rng, 2..=7, "/", word))
}

pub fn url(rng: &mut Rng) -> String {
    let (scheme, port) = (pick(rng, "https|https|http|ws"), pick(rng, "|||:8080|:443"));
    let mut url = format!("{scheme}://{}{port}{}", host(rng), path(rng));
    if rng.bool() {
        let pair = |rng: &mut Rng| format!("{}={}", word(rng), rng.u32(..5000));
        url += &format!("?{}", joined(rng, 1..=3, "&", pair));
    }
    url + pick(rng, "||||#top")
}

pub fn duration(rng: &mut Rng) -> String {
    let mut value = String::from("PT");
    for unit in ['H', 'M', 'S'] {
        if !one_in(rng, 3) {
            value += &format!("{}{unit}", rng.u32(..60));
        }
    }
    mistyped(rng, value)
}

pub fn password(rng: &mut Rng) -> String {
    let stem = joined(rng, 2..=4, "", word);
    let stem = if one_in(rng, 4) { stem } else { capitalized(&stem) };
    stem + &drawn(rng, DIGITS, 0..=4) + &drawn(rng, "!@#$%&*", 0..=2)
}

pub fn username(rng: &mut Rng) -> String {
    let separator = pick(rng, "|_|.|_|.|__");
    let value = joined(rng, 1..=3, separator, word) + &drawn(rng, DIGITS, 0..=2);
    mistyped(rng, value)
}
