#!/bin/sh
# The fuzz targets still compile. `fuzz/run` runs them.
set -eu
cargo fmt --check --manifest-path fuzz/Cargo.toml -p parsewright-fuzz
# A check links nothing, so libFuzzer's C++ need not be built.
CUSTOM_LIBFUZZER_PATH=/dev/null cargo clippy --manifest-path fuzz/Cargo.toml \
    --target-dir "${CARGO_TARGET_DIR:-target}" -- -D warnings
