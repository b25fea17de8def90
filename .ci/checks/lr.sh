#!/bin/sh
# The LR constructions against Bison: live on random grammars and on its own examples, and by its
# figures on large ones.
set -eu
cargo clippy -p parsewright-lr --no-default-features -- -D warnings
check() { cargo test -p parsewright-lr --test lr -- --ignored "$@"; }

# A slim image installs no /usr/share/doc, so the examples are then taken from the package itself.
examples=/usr/share/doc/bison/examples
if [ ! -f "$examples/c/calc/calc.y" ]; then
    scratch=$(mktemp -d)
    trap 'rm -r "$scratch"' EXIT
    (cd "$scratch" && { apt-get download bison || { apt-get update -qq && apt-get download bison; }; })
    dpkg --extract "$scratch"/bison_*.deb "$scratch"
    examples=$scratch$examples
fi
export PARSEWRIGHT_BISON_EXAMPLES="$examples"
check bison:: corpus::mini_c
if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    check corpus::real
else
    echo "PARSEWRIGHT_CORPUS is not set: the large grammars are not checked"
fi
