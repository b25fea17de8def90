# Sourced by checks: sets PARSEWRIGHT_BISON_EXAMPLES to the examples of Debian's bison package.
# A slim image installs no /usr/share/doc, so they are then taken from the package itself.
examples=/usr/share/doc/bison/examples
if [ ! -f "$examples/c/calc/calc.y" ]; then
    scratch=$(mktemp -d)
    trap 'rm -r "$scratch"' EXIT
    (cd "$scratch" && { apt-get download bison || { apt-get update -qq && apt-get download bison; }; })
    dpkg --extract "$scratch"/bison_*.deb "$scratch"
    examples=$scratch$examples
fi
export PARSEWRIGHT_BISON_EXAMPLES="$examples"
