#!/bin/sh
# What needs the optimiser. Middling grammars get direct code only without debug assertions.
set -eu
export PARSEWRIGHT_SEED=2
# All at once, so that the large crates compile side by side.
cargo build --workspace --profile optimised --test macros --test deep --test messages --example json --example python
cargo test --workspace --profile optimised --test macros --test deep

# No file of the suite may crash the example: it exits with 0 or 1, as the name says where it does.
for file in "$PARSEWRIGHT_SHARED"/data/json-test-suite/test_parsing/*; do
  status=0
  "${CARGO_TARGET_DIR:-target}/optimised/examples/json" "$file" >/dev/null 2>&1 || status=$?
  case "$(basename "$file"):$status" in
    y_*:0 | n_*:1 | i_*:[01]) ;;
    *) echo "$file: exit status $status"; exit 1 ;;
  esac
done
