#!/bin/sh
# How often the first compile error points at the rule that has a slip.
set -eu
cargo test --release -p parsewright-codegen --test messages -- --ignored --nocapture
