# The library builds with no warning under each set of features.

for features in "" alloc std; do
    echo "features: ${features:-none}"
    options=(--package baked-regex --no-default-features --features "$features")
    cargo check "${options[@]}"
    cargo clippy "${options[@]}" -- --deny warnings
done
