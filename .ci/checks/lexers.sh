#!/bin/sh
# Lex files against flex, and emitted C scanners against the library. Needs flex and gcc.
set -eu

run() {
    cargo test --workspace --test flex --test c_scanner --test fuzz -- --ignored "$@"
}

if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    run
else
    echo "PARSEWRIGHT_CORPUS is not set: the real lex files are not checked."
    run --skip real_files
fi
