#!/usr/bin/env bash
# The grammar readers against Bison, and tree pictures against Graphviz.
set -euo pipefail

skip=()
if [ -z "${PARSEWRIGHT_CORPUS:-}" ]; then
    echo "PARSEWRIGHT_CORPUS is not set, so the real grammars are not read"
    skip=(--skip corpus_)
fi
cargo test --workspace --test lab -- --ignored "${skip[@]}"
