#!/bin/sh
# The optional integrations of the error type.
set -eu
cargo test -p parsewright-tests --features miette,serde --test errors formats

# Recovery on mutated Lua, stray quotes included, meets its targets.
cargo run --release --manifest-path benches/repair/Cargo.toml -- /usr/share/nmap 5000 --alone
