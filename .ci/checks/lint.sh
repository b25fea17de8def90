#!/bin/sh
set -eu
cargo fmt --all --check
cargo clippy --workspace --all-targets --all-features --keep-going -- -D warnings
# Without `lab`, as users of the macros compile them.
cargo clippy -p parsewright -p parsewright-derive -- -D warnings
RUSTDOCFLAGS='-D warnings' cargo doc --workspace --no-deps --all-features
