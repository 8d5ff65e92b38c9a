//! Source code that looks like Rust, and markup.

use super::fields::url;
use super::prose::{english, word};
use super::{Rng, capitalized, joined, one_in, pick};

fn name(rng: &mut Rng) -> String {
    joined(rng, 1..=3, "_", word)
}

fn type_name(rng: &mut Rng) -> String {
    match rng.u32(..3) {
        0 => joined(rng, 1..=3, "", |rng| capitalized(&word(rng))),
        _ => pick(rng, "usize|&str|bool|u32|Vec<u8>|Option<String>").into(),
    }
}

fn value(rng: &mut Rng) -> String {
    match rng.u32(..12) {
        0 => rng.u32(..5000).to_string(),
        1 => format!("{}.{}", rng.u32(..100), rng.u32(..1000)),
        2 => format!("\"{}{}\"", joined(rng, 1..=6, " ", word), pick(rng, r#"|||\n| \"{}\""#)),
        3..6 => format!("{}({})", name(rng), joined(rng, 0..=2, ", ", value)),
        6 => format!("self.{}.{}()", name(rng), pick(rng, "len|clone|unwrap|is_empty")),
        _ => name(rng),
    }
}

fn statement(rng: &mut Rng) -> String {
    let text = match rng.u32(..100) {
        0 => format!("// {}: {}", pick(rng, "TODO|FIXME|XXX"), joined(rng, 3..=9, " ", word)),
        1..3 => format!("/* {} */", joined(rng, 3..=20, " ", word)),
        3..15 => format!("// {}", joined(rng, 3..=12, " ", word)),
        15..30 => {
            format!("if {} > {} {{\n        return {};\n    }}", name(rng), value(rng), value(rng))
        }
        30..45 => format!("{} += {};", name(rng), value(rng)),
        _ => format!("let {}{} = {};", pick(rng, "||mut "), name(rng), value(rng)),
    };
    format!("    {text}{}", if one_in(rng, 50) { "  " } else { "" })
}

pub fn function(rng: &mut Rng) -> String {
    let parameters = joined(rng, 0..=3, ", ", |rng| format!("{}: {}", name(rng), type_name(rng)));
    let (visibility, name, output) = (pick(rng, "|pub "), name(rng), type_name(rng));
    let body = joined(rng, 2..=12, "\n", statement);
    format!("{visibility}fn {name}({parameters}) -> {output} {{\n{body}\n}}\n")
}

pub fn markdown(rng: &mut Rng) -> String {
    match rng.u32(..6) {
        0 => format!("\n## {}\n", capitalized(&joined(rng, 2..=5, " ", word))),
        1..3 => format!("{} See [{}]({}).", english(rng), joined(rng, 1..=4, " ", word), url(rng)),
        _ => english(rng),
    }
}
