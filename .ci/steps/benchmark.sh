# Every engine gives the same answers on the benchmark. Its timings here mean little.

cargo run --release --manifest-path benches/Cargo.toml -- --rounds 1
