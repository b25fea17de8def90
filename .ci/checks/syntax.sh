#!/bin/sh
# Edits of syntax trees equal fresh parses in a longer batch, and Neovim works with `lua-server`.
set -eu
PARSEWRIGHT_SEED=2 PARSEWRIGHT_EDITS=1000 cargo test --workspace --test syntax edits

cargo build --workspace --example lua-server
SERVER="${CARGO_TARGET_DIR:-target}/debug/examples/lua-server" timeout 300 \
  nvim --headless -u NONE -i NONE -n -c 'luafile examples/lua-server/neovim.lua'

# The benchmark of syntax trees builds, and its contestants agree.
cargo run --manifest-path benches/syntax/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}" -- /usr/share/nmap --check
