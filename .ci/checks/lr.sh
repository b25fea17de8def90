#!/bin/sh
# The LR constructions against Bison: live on random grammars, and by its figures on real ones.
set -eu
cargo clippy -p parsewright-lr --no-default-features -- -D warnings
check() { cargo test -p parsewright-lr --test lr -- --ignored "$@"; }
check bison::random corpus::mini_c
if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    check corpus::real
else
    echo "PARSEWRIGHT_CORPUS is not set: the real grammars are not checked"
fi
