#!/bin/sh
# How often the first compile error points at the rule that has a slip.
set -eu
cargo test --workspace --profile optimised --test messages -- --ignored --nocapture
