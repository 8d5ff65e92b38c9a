//! Sets the package's folder as other build systems do: relative to where rustc runs.

fn main() {
    println!("cargo::rustc-env=CARGO_MANIFEST_DIR=relative_root");
}
