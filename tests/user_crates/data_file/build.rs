use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=patterns.txt");
    let (mut set, mut array) = (String::new(), String::new());
    for pattern in fs::read_to_string("patterns.txt")?.lines().filter(|line| !line.is_empty()) {
        // `{:?}` writes a string literal.
        set += &format!("{pattern:?},\n");
        array += &format!("baked_regex::regex!({pattern:?}),\n");
    }
    let out = env::var_os("OUT_DIR").expect("Cargo sets it");
    fs::write(Path::new(&out).join("set.rs"), format!("baked_regex::regex_set![{set}]"))?;
    fs::write(Path::new(&out).join("array.rs"), format!("&[{array}]"))
}
