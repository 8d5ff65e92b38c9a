# The macro agrees with the reference engines on the public patterns in ../shared, if it is there.

if [[ ! -d ../shared ]]; then
    echo "skipped: there is no ../shared"
    exit
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# One log format refers back to a group with far too many values for a finite automaton. Without
# `backtrack` it must be a compile error, which `agree` would count against us, so it is checked
# apart.
backreference='(?P=timestamp)'
grep -hvF "$backreference" ../shared/data/cases/*.jsonl >"$scratch/regular.jsonl"
grep -hF "$backreference" ../shared/data/cases/*.jsonl >"$scratch/irregular.jsonl"
test "$(wc -l <"$scratch/irregular.jsonl")" -eq 1

../shared/checks/agree "$scratch/regular.jsonl"
../shared/checks/agree ../shared/data/more-cases/*.jsonl

echo "This one must be refused:"
report=$(../shared/checks/agree "$scratch/irregular.jsonl" || true)
echo "$report"
grep -q '^refused: .*backreference' <<<"$report"
grep -q '^0 agree, 0 wrong, 1 refused' <<<"$report"
