# The README's two commands.

cargo test --workspace
cargo run --example validate
