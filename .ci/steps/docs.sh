# The API documentation builds with no warning.

RUSTDOCFLAGS="--deny warnings" cargo doc --workspace --no-deps
