#!/bin/sh
# The LR constructions against Bison: live on random grammars and on its own examples, and by its
# figures on large ones.
set -eu
cargo clippy -p parsewright-lr --no-default-features -- -D warnings
check() { cargo test --workspace --test lr -- --ignored "$@"; }

. .ci/bison-examples.sh
check bison:: corpus::mini_c
if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    check corpus::real
else
    echo "PARSEWRIGHT_CORPUS is not set: the large grammars are not checked"
fi
