# The firmware example runs on Cortex-M and builds for RISC-V, and searches keep to their budgets.

examples/firmware/run thumbv7m-none-eabi
# This target has no atomics. The emulated Cortex-M3 runs its code too.
examples/firmware/run thumbv6m-none-eabi
scripts/cross-cargo riscv32imc-unknown-none-elf build --release \
    --manifest-path examples/firmware/Cargo.toml --package nmea
# Some code is dead on a target with no vectors, and must not warn in a user's build.
scripts/cross-cargo thumbv7m-none-eabi rustc --package baked-regex-runtime -- --deny warnings
# Nor on 16 bits or big-endian aarch64. Only Debian's toolchain can build for these.
if [[ -x /usr/bin/cargo ]]; then
    for target in msp430-none-elf aarch64_be-unknown-none-softfloat; do
        RUSTFLAGS="--deny warnings" scripts/cross-cargo $target check --target-dir target/rare \
            --package baked-regex-runtime
    done
fi
tests/footprint/measure
