#!/bin/sh
# Indentation agrees with Python's tokenizer, and a long stream takes little memory. $PYTHON names
# the interpreter. One before 3.12 has no tokenizer to compare with.
set -eu
if "${PYTHON:-python3}" -c 'import sys; sys.exit(sys.version_info < (3, 12))'; then
    cargo test --workspace --test layout -- --ignored --nocapture
else
    echo "skipped: the comparison with tokenize needs Python 3.12 or later"
fi
cargo run --release --manifest-path benches/Cargo.toml --no-default-features --bin stream -- 100
