# The WebAssembly example gives the right answers under Node, and so do the `simd128` loops.

examples/wasm/run
RUSTFLAGS="-C target-feature=+simd128" CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node $PWD/scripts/run-wasm-tests.mjs" \
    scripts/cross-cargo wasm32-unknown-unknown test --release --target-dir target/simd128 \
    --package baked-regex-runtime --lib
