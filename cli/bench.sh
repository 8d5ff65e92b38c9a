#!/bin/sh
# Times `baked-regex search` beside `grep -E` on a generated 100 MB log, and prints a table.
# Needs hyperfine and python3. Usage: cli/bench.sh [PATH-TO-BAKED-REGEX]
set -eu
command=${1:-baked-regex}
command -v "$command" >/dev/null || { echo "no $command: run \`cargo install --path cli\`" >&2; exit 2; }
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
log=$scratch/access.log

python3 - "$log" <<'END'
import random, sys

random.seed(1)
pick, number = random.choice, random.randrange
levels = ["INFO"] * 90 + ["WARN"] * 9 + ["ERROR"]
notes = ["ok"] * 60 + ["cache hit", "cache miss"] * 18 + ["retrying", "Timeout", "refused", "denied"]
with open(sys.argv[1], "w") as log:
    size = 0
    while size < 100_000_000:
        size += log.write(
            f"2024-{number(1, 13):02}-{number(1, 29):02}T{number(24):02}:{number(60):02}:{number(60):02}Z"
            f" {pick(levels)} 10.{number(256)}.{number(256)}.{number(256)} {pick(['GET', 'POST', 'PUT'])}"
            f" /api/{pick(['users', 'orders', 'items'])}/{number(10000)} {pick([200] * 20 + [404, 500])}"
            f" {number(1100)}ms id={random.getrandbits(32):08x} {pick(notes)}\n"
        )
END

# The fastest of nine runs. Output goes to a pipe: on /dev/null, grep stops at the first match.
milliseconds() {
    hyperfine -N -i --output=pipe --runs 9 --export-csv "$scratch/times" "$1" >/dev/null 2>&1
    awk -F, 'NR == 2 { printf "%.0f", 1000 * $(NF - 1) }' "$scratch/times"
}

row() {
    arguments="$1 '$2' $log"
    if [ "$(eval "$command search $arguments" | cksum)" != "$(eval "grep -E $arguments" | cksum)" ]; then
        echo "the outputs differ for $arguments" >&2
        exit 1
    fi
    printf '| `%s` | %s | %s |\n' "$(printf %s "${1:+$1 }'$2'" | sed 's/|/\\|/g')" \
        "$(milliseconds "$command search $arguments")" "$(milliseconds "grep -E $arguments")"
}

# The locale in which grep is fastest.
export LC_ALL=C
printf '| Arguments | `search`, ms | `grep -E`, ms |\n|---|--:|--:|\n'
row '' 'ERROR'
row -c 'no such text'
row -c 'api'
row -n 'WARN'
row -i 'timeout'
row -v 'INFO'
row -vn 'ERROR'
row '' '[0-9]{4}ms'
row -c '[a-z]+=[a-f]{6}'
row -c '[a-z]{8}'
row -o '[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+'
row '' 'refused|denied|Timeout'
row -ic 'error|warn|fatal'
row '' '^2024-03-1[0-9]'
row -c '^[^ ]+ (WARN|ERROR)'
row -n 'denied$'
row -c '^$'
row -xc '.* 500 .*miss'
