#!/usr/bin/env bash
# The benchmarks build cleanly, and their contestants agree. Nothing is timed.
set -euo pipefail
shared=$(realpath "${PARSEWRIGHT_SHARED:-../shared}")
cd benches

cargo fmt --all --check
cargo clippy --release --workspace --all-targets -- -D warnings

check() { cargo run --quiet --release -- "$@" --check; }
for suite in json-lex json-tree json-count; do
  check "$suite" "$shared"/data/json-bench/*.json "$shared"/data/json-test-suite/test_parsing/y_*.json
done
check expr
check c-lex /usr/include/linux
check lua /usr/share/nmap
