# shellcheck shell=bash
# What the races against other programs share. Each lists its input in $scratch/files.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$(dirname "$0")/../packaging/need" sim_c:similarity-tester /usr/bin/time:time

# best RUNS COMMAND...: the seconds and peak megabytes of the fastest run.
best() {
    for _ in $(seq "$1"); do
        start=$(date +%s%N)
        /usr/bin/time -f %M -o "$scratch/peak" "${@:2}" <"$scratch/files" >"$scratch/output" || exit
        echo "$(($(date +%s%N) - start)) $(cat "$scratch/peak")"
    done | sort -n | awk 'NR == 1 { print $1 / 1e9, $2 * 1024 / 1e6 }'
}

# summary FIELD: that number in the summary of the JSON that the last run printed.
summary() {
    sed -n '/"summary"/s/.*"'"$1"'": \([0-9]*\).*/\1/p' "$scratch/output"
}
