#!/bin/sh
# The other checks choose their tests as `--workspace --test NAME`, and so use this build. With `-p`,
# cargo would find other features for the dependencies, and compile them all again.
set -eu
cargo test --workspace --no-fail-fast
