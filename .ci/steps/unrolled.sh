# Random patterns give the same answers through the real macro, with `unroll` and without.

cargo run --manifest-path tests/unrolled/Cargo.toml
