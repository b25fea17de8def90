#!/bin/sh
# The optional integrations of the error type.
set -eu
cargo test --workspace --all-features --test errors formats
