# Clippy finds nothing in any workspace.

# One of tests/user_crates takes its pattern from these.
PATTERNS=$PWD/target/lint-patterns SUFFIX=+
export PATTERNS SUFFIX
mkdir -p "$PATTERNS"
printf a >"$PATTERNS/pattern"

for manifest in $(.ci/workspaces); do
    echo "$manifest"
    case $manifest in
        # Programs with no `std` cannot be built as tests.
        examples/firmware/* | tests/footprint/* | tests/user_crates/*/*) targets=() ;;
        # This one needs `alloc`, which Cargo would then give to the crate that has no allocator.
        tests/user_crates/Cargo.toml)
            cargo clippy --manifest-path "$manifest" --target-dir target --package small-stack \
                -- --deny warnings
            targets=(--exclude small-stack)
            ;;
        *) targets=(--all-targets) ;;
    esac
    cargo clippy --manifest-path "$manifest" --target-dir target --workspace "${targets[@]}" \
        -- --deny warnings
done
