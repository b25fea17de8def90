#!/usr/bin/env bash
# Drives rust-analyzer over a sample crate: completion, hover, definitions, renaming and diagnostics.
set -euo pipefail
. .ci/editor/toolchain.sh
mypy --strict --cache-dir "$editor/mypy" .ci/editor

create_for_editor units
cp .ci/editor/sample/units.rs "$editor/units/src/lib.rs"
sed -i '/^\[workspace\]$/d' "$editor/units/Cargo.toml"
create_for_editor sample
echo 'units = { path = "../units" }' >>"$editor/sample/Cargo.toml"
cp .ci/editor/sample/src/*.rs "$editor/sample/src"
# What the editor must find no error in has none.
cargo rustc --quiet --manifest-path "$editor/sample/Cargo.toml" --profile check -- -D warnings
SAMPLE=$editor/sample python3 .ci/editor/test_editor.py
