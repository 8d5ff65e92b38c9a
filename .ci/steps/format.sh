# Every workspace is formatted.

for manifest in $(.ci/workspaces); do
    cargo fmt --manifest-path "$manifest" --all --check
done
