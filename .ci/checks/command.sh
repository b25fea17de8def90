#!/bin/sh
# The command with gcc and Bison, and on real yacc and lex files; the Rust that is emitted for those.
set -eu
check() { cargo test --workspace --test command -- --ignored "$@"; }
. .ci/bison-examples.sh
check c_scanner yacc:: glr::
if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    check corpus
    cargo test --workspace --test emit -- --ignored
else
    echo "PARSEWRIGHT_CORPUS is not set: the real grammars and lexers are not checked"
fi
