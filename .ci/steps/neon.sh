# The runtime's unit tests, which hold each vector loop against a plain one, pass on aarch64.

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"

log=$(mktemp)
trap 'rm -f "$log"' EXIT
# Optimized, since emulation is slow.
scripts/cross-cargo aarch64-unknown-linux-gnu test --release --target-dir target/aarch64 \
    --package baked-regex-runtime --features std --lib | tee "$log"
grep -q '^test engine::vector::.* ok$' "$log" || { echo "no vector test ran" >&2 && exit 1; }
