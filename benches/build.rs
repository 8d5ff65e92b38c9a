//! Writes the word lists, which the macro has to read during the build.

use std::{env, fs, path::PathBuf};

#[path = "src/text/coinage.rs"]
mod coinage;

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("keywords"), coinage::words(1000).join("|")).unwrap();
    let compounds = coinage::words(4000);
    let compound =
        |i: usize| format!("{}{}", compounds[i % 4000], compounds[(i / 4000 + 7 * i) % 4000]);
    let dictionary: Vec<_> = (0..19_900).map(compound).chain(coinage::words(100)).collect();
    fs::write(folder.join("dictionary"), format!(r"(?-u)\b(?:{})\b", dictionary.join("|")))
        .unwrap();
    let blocked: Vec<_> =
        coinage::words(500).iter().map(|word| format!(r"(?i-u)\b{word}\b")).collect();
    fs::write(folder.join("blocklist"), format!("regex_set!{blocked:?}")).unwrap();
    let hosts: Vec<_> =
        coinage::words(200).iter().map(|word| format!(r"\b{word}[0-9]*\.com$")).collect();
    fs::write(folder.join("hosts"), format!("regex_set!{hosts:?}")).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
