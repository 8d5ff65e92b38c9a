name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # Cargo cannot take a dependency from a shallow clone.
          fetch-depth: 0
      # The compiler whose messages the UI tests pin.
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
      - run: rustup default 1.95
      - run: bash .ci/run

  oldest-compiler:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # The `rust-version` of Cargo.toml.
      - run: rustup toolchain install 1.89 --profile minimal
      - run: rustup default 1.89
      - run: cargo check --package baked-regex --no-default-features
      # Its messages differ from those that the UI tests pin, and its lints from the current ones.
      - run: cargo test --workspace -- --skip each_mistake_gives_one_error --skip passes_pedantic_clippy
