#!/bin/sh
# The Lua example agrees with luac, on real files and on mutations of them.
set -eu
cargo test --workspace --test lua -- --ignored --nocapture

# A tree as deep as its text is long does not overflow the example's stack.
cargo build --workspace --example lua
for link in '+1' '()' '.a'; do
  { printf 'return a'; yes "$link" | head -n 500000 | tr -d '\n'; } | "${CARGO_TARGET_DIR:-target}/debug/examples/lua" /dev/stdin
done
