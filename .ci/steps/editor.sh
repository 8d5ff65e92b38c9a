# rust-analyzer finds no fault in valid calls, and completes the fields of typed captures.

if rustup which rust-analyzer &>/dev/null; then
    analyzer=rust-analyzer
else
    # Debian's, since rustup's shim comes first in the path even without the component.
    analyzer=/usr/bin/rust-analyzer
    export RUST_SRC_PATH=/usr/lib/rustlib/src/rust/library
fi

# One of the crates takes its pattern from these.
export PATTERNS=$PWD/target/editor-patterns SUFFIX=+ CARGO_TARGET_DIR=$PWD/target/editor
mkdir -p "$PATTERNS"
printf a >"$PATTERNS/pattern"

cd tests/user_crates
# Its exit status also counts what it makes of our own crates, which no user's editor shows.
report=$("$analyzer" diagnostics . 2>&1 | tr '\r' '\n' || true)
grep -aq 'diagnostic scan complete' <<<"$report" || { echo "$report" && exit 1; }
# In a 2015 crate it reads a macro's imports by that edition's rules, which loses the named pieces.
if grep -aoE "file $PWD/[^:]*: (Error|Warning).*" <<<"$report" | grep -v /old_edition/; then
    exit 1
fi

python3 editor/complete.py "$analyzer"
