#!/usr/bin/env bash
# Times `parsewright check --no-examples` and Bison on one grammar, whole process against whole
# process, taking turns. Needs bison and GNU time.
#
#   benches/scripts/check-against-bison.sh GRAMMAR.y [ROUNDS]
#
# Bison is run twice: writing its parser, and with -fsyntax-only, which like `check` builds the
# automaton, reports conflicts and writes nothing.
set -euo pipefail
grammar=$(realpath "${1:?usage: $0 GRAMMAR.y [ROUNDS]}")
rounds=${2:-5}
cd "$(dirname "$0")/../.."
cargo build --quiet --release -p parsewright-cli
parsewright=${CARGO_TARGET_DIR:-target}/release/parsewright
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
export LC_ALL=C

# Appends wall seconds, CPU seconds and peak kilobytes to a log. Status 1 only means conflicts.
measure() {
  local log=$scratch/$1 TIMEFORMAT='%3R %3U %3S' times
  shift
  times=$( { time /usr/bin/time -q -f %M -o "$scratch/peak" "$@" >/dev/null 2>"$scratch/errors"; } 2>&1) ||
    [[ $? = 1 && $1 = "$parsewright" ]] || { cat "$scratch/errors" >&2; exit 1; }
  echo "$times $(cat "$scratch/peak")" | awk '{ print $1, $2 + $3, $4 }' >>"$log"
}

median() { cut -d' ' -f"$2" "$scratch/$1" | sort -g | sed -n "$(((rounds + 1) / 2))p"; }

printf '%-5s %-20s %8s %8s %8s %11s %10s\n' '' program 'wall s' 'CPU s' 'peak MB' 'wall ratio' 'CPU ratio'
for algorithm in lalr ielr; do
  for _ in $(seq "$rounds"); do
    measure "$algorithm parsewright" "$parsewright" check --no-examples --algorithm $algorithm "$grammar"
    measure "$algorithm bison" bison -Wnone -F lr.type=$algorithm -o "$scratch/parser.c" "$grammar"
    measure "$algorithm bison -fsyntax-only" bison -Wnone -F lr.type=$algorithm -fsyntax-only "$grammar"
  done
  for program in parsewright bison 'bison -fsyntax-only'; do
    log="$algorithm $program" ours="$algorithm parsewright"
    echo "$(median "$log" 1) $(median "$log" 2) $(median "$log" 3) $(median "$ours" 1) $(median "$ours" 2)" |
      awk -v algorithm=$algorithm -v program="$program" '{
        printf "%-5s %-20s %8.3f %8.3f %8.1f %11.1f %10.1f\n", algorithm, program, $1, $2, $3 / 1000, $1 / $4, $2 / $5
      }'
  done
done
