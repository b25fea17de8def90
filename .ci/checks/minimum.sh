#!/usr/bin/env bash
# The libraries, with all features, and the code that the macros generate, on the minimum Rust. The
# manual's examples use every form of the macros, and the consumers pass grammars between crates.
set -euo pipefail
. .ci/toolchain.sh
use_minimum_rust
rustc --version
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false RUSTFLAGS='-D warnings'
cargo test --all-features -p parsewright -p bare-consumer -p importer-consumer -p renamed-consumer
