#!/bin/sh
set -eu
cargo test -p parsewright-tests --test macros -- --ignored

# Middling grammars get direct code only without debug assertions, and the optimiser sees the SIMD.
PARSEWRIGHT_SEED=2 cargo test -p generated-tests
cargo test --release -p parsewright-tests --test macros
PARSEWRIGHT_SEED=2 cargo test --release -p deep-tests

# No file of the suite may crash the example: it exits with 0 or 1, as the name says where it does.
cargo build --release --example json
for file in "$PARSEWRIGHT_SHARED"/data/json-test-suite/test_parsing/*; do
  status=0
  "${CARGO_TARGET_DIR:-target}/release/examples/json" "$file" >/dev/null 2>&1 || status=$?
  case "$(basename "$file"):$status" in
    y_*:0 | n_*:1 | i_*:[01]) ;;
    *) echo "$file: exit status $status"; exit 1 ;;
  esac
done

# The crate's only `unsafe`; the scans at every length and alignment near a vector's edge.
host=$(rustc -vV | sed -n 's/^host: //p')
cargo test --release -p parsewright --lib raw \
  --config "target.$host.runner = 'valgrind --quiet --error-exitcode=1 --partial-loads-ok=no'"
