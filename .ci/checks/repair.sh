#!/bin/sh
# Recovery on mutated Lua, stray quotes included, meets its targets. The peer is built and not run, so
# only our run time is optimised.
set -eu
cargo run --release --manifest-path benches/repair/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}" \
  --config 'profile.release.package."*".opt-level = 0' \
  --config 'profile.release.package.parsewright.opt-level = 3' \
  --config 'profile.release.package.parsewright-support.opt-level = 3' \
  -- /usr/share/nmap 5000 --alone
