//! Writes the keyword list, which the macro has to read during the build.

use std::{env, fs, path::Path};

#[path = "src/text/coinage.rs"]
mod coinage;

fn main() {
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("keywords");
    fs::write(path, coinage::words(1000).join("|")).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
