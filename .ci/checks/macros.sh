#!/bin/sh
# The slow tests of the macros, and a second batch of random lexers and grammars.
set -eu
cargo test --workspace --test macros -- --ignored
PARSEWRIGHT_SEED=2 cargo test --workspace --test generated --test lexers
