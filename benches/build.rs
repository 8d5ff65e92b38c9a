//! Writes the word lists, which the macro has to read during the build.

use std::{env, fs, path::PathBuf};

#[path = "src/text/coinage.rs"]
mod coinage;

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("keywords"), coinage::words(1000).join("|")).unwrap();
    let blocked: Vec<_> =
        coinage::words(500).iter().map(|word| format!(r"(?i-u)\b{word}\b")).collect();
    fs::write(folder.join("blocklist"), format!("regex_set!{blocked:?}")).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
