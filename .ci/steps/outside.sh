# The README's example works in a program outside the checkout, from git and from the packages.

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: run_example NAME, with the end of its manifest on standard input.
run_example() {
    mkdir -p "$scratch/$1/src"
    cp examples/validate.rs "$scratch/$1/src/main.rs"
    { printf '[package]\nname = "%s"\nedition = "2024"\n' "$1" && cat; } >"$scratch/$1/Cargo.toml"
    (cd "$scratch/$1" && cargo run --target-dir "$scratch/target") >"$scratch/$1.out"
    diff "$scratch/expected.out" "$scratch/$1.out"
}

cargo run --example validate >"$scratch/expected.out"
test -s "$scratch/expected.out"

run_example from-git <<END
[dependencies]
baked-regex = { git = "file://$checkout", rev = "$(git rev-parse HEAD)" }
END

# Cargo's own verification would reuse what it unpacked for an earlier build of the same version.
# Building from the archives here cannot.
cargo package --workspace --allow-dirty --no-verify --target-dir "$scratch/target"
version=$(cargo pkgid --package baked-regex | sed 's/.*[#@]//')
patches=
for archive in "$scratch"/target/package/*.crate; do
    tar -xzf "$archive" -C "$scratch"
    name=$(basename "$archive" "-$version.crate")
    [[ $name == baked-regex-cli ]] || patches+="$name = { path = \"../$name-$version\" }"$'\n'
done
run_example from-packages <<END
[dependencies]
baked-regex = "=$version"
[patch.crates-io]
$patches
END
