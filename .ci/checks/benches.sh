#!/usr/bin/env bash
# The benchmarks build cleanly, and their contestants agree. Nothing is timed.
set -euo pipefail
shared=$(realpath "${PARSEWRIGHT_SHARED:-../shared}")
cd benches

cargo fmt --check -p benches -p peers-common -p inert-derive --package={c,expr,json,lua}-peers
cargo clippy --release --workspace --all-targets -- -D warnings

check() { cargo run --quiet --release -- "$@" --check; }
for suite in json-lex json-tree json-count; do
  check "$suite" "$shared"/data/json-bench/*.json "$shared"/data/json-test-suite/test_parsing/y_*.json
done
check json-arena "$shared"/data/json-bench/*.json "$shared"/data/json-test-suite/test_parsing/y_{number,string}*.json
check expr
check c-lex /usr/include/linux
check lua /usr/share/nmap
check python "$(python3 -c 'import os, email; print(os.path.dirname(email.__file__))')"
check toml ../examples/toml ../Cargo.toml Cargo.lock

# The contestants take text, so only UTF-8. Recursive ascent needs a large stack for the deepest.
mapfile -t invalid < <(LC_ALL=C.UTF-8 grep -Lavx '.*' "$shared"/data/json-test-suite/test_parsing/n_*.json)
ulimit -s 262144
for suite in json-tree json-count; do
  cargo run --quiet --release -- "$suite" --invalid "${invalid[@]}"
done

# Bison's parser and ours agree on one line that is right and one that is wrong.
cd yacc
cargo fmt --check -p yacc-benchmark
export GRAMMAR=$shared/data/minic.y CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-../target}
cargo clippy --release -- -D warnings
report=$(cargo run --quiet --release -- <(printf 'INT NAME SEMICOLON\nINT SEMICOLON\n'))
grep 'Both accept 1 of 2 lines' <<<"$report"
