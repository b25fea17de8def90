#!/bin/bash
# Our counterexamples beside those of `bison -Wcounterexamples`, under LALR(1): how many there are,
# how many prove an ambiguity, and the CPU time of the whole process.
#
# Usage: benches/scripts/counterexamples.sh GRAMMAR.y...
#
# Bison gives up on a search by the clock, so use a quiet machine. It can take minutes, and is
# stopped after BISON_CAP seconds (600).
set -euo pipefail
[ $# -gt 0 ] || { echo "usage: $0 GRAMMAR.y..." >&2; exit 2; }
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cargo build --quiet --release --manifest-path "$root/Cargo.toml" -p parsewright-lr --example conflicts
ours=${CARGO_TARGET_DIR:-$root/target}/release/examples/conflicts

# Runs a command with its output in $scratch/out, and sets $seconds and $status.
measure() {
    local TIMEFORMAT='%3U %3S'
    status=0
    { time "$@" >"$scratch/out" 2>&1 || status=$?; } 2>"$scratch/time"
    seconds=$(awk '{ printf "%.3f", $1 + $2 }' "$scratch/time")
}

row() { printf '%-12s %-26s %8s %8s %9s\n' "$@"; }

row grammar tool examples unifying seconds
for grammar in "$@"; do
    name=$(basename "$grammar" .y)
    for each in "" --each; do
        measure "$ours" "$grammar" --thorough $each
        [ "$status" = 0 ] || { cat "$scratch/out" >&2; exit 1; }
        counts=$(tail -n 1 "$scratch/out" | awk '{ print $7, $9 }')
        row "$name" "parsewright${each:+, ungrouped}" $counts "$seconds"
    done
    measure env LC_ALL=C timeout "${BISON_CAP:-600}" \
        bison -Wnone -Wcounterexamples -o "$scratch/parser.c" "$grammar"
    unifying=$(grep -c '^  Example' "$scratch/out" || true)
    others=$(grep -c '^  First example' "$scratch/out" || true)
    case $status in
        0) tool=bison ;;
        124) tool="bison, stopped" ;;
        *) tool="bison, status $status" ;;
    esac
    row "$name" "$tool" $((unifying + others)) "$unifying" "$seconds"
done
