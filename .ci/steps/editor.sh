# rust-analyzer finds no fault in valid calls, and completes the fields of typed captures.

if rustup which rust-analyzer &>/dev/null; then
    analyzer=rust-analyzer
else
    # Debian's, since rustup's shim comes first in the path even without the component.
    analyzer=/usr/bin/rust-analyzer
    export RUST_SRC_PATH=/usr/lib/rustlib/src/rust/library
fi

export CARGO_TARGET_DIR=$PWD/target/editor
cd tests/user_crates/editor

# Its exit status also counts what it makes of our own crates, which no user's editor shows.
report=$("$analyzer" diagnostics . 2>&1 | tr '\r' '\n' || true)
grep -aq 'diagnostic scan complete' <<<"$report" || { echo "$report" && exit 1; }
if grep -aoE "/tests/user_crates/[^: ]*: (Error|Warning).*" <<<"$report"; then exit 1; fi

python3 complete.py "$analyzer"
