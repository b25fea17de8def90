#!/bin/sh
# C--, Mini-C and Pascal as commands, and against gcc, lli, dot and outside files.
set -eu

cargo build --workspace --example cminus --example minic --example pascal
built="${CARGO_TARGET_DIR:-target}/debug/examples"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# expect STATUS NAME ARGUMENTS: success writes only to standard output, and failure only to standard error.
expect() {
    wanted=$1 name=$2 status=0
    shift 2
    "$built/$name" "$@" >"$scratch/1" 2>"$scratch/2" || status=$?
    if [ "$wanted" = 0 ]; then full=1 empty=2; else full=2 empty=1; fi
    if [ "$status" != "$wanted" ] || [ ! -s "$scratch/$full" ] || [ -s "$scratch/$empty" ]; then
        echo "$name $*: status $status, wanted $wanted"
        head "$scratch/2"
        exit 1
    fi
}

for language in cminus:sy minic:mc pascal:pas; do
    example=${language%:*}
    for file in examples/"$example"/*."${language#*:}"; do
        case $file in
        */faulty*) expect 1 "$example" "$file" ;;
        *) expect 0 "$example" "$file" ;;
        esac
    done
    expect 2 "$example" "$scratch/absent"
    expect 2 "$example" --unknown "$file"
done

expect 0 pascal --dot examples/pascal/gcd.pas
dot -Tsvg -o "$scratch/tree.svg" "$scratch/1"

# Trees and types as deep as the file is long.
repeat() { yes "$1" | head -n 100000 | tr -d '\n'; }
for link in +1 '&&1'; do
    echo "int a = 1$(repeat "$link");" >"$scratch/deep"
    expect 0 cminus "$scratch/deep"
    expect 0 cminus --tree "$scratch/deep"
done
echo "int$(repeat '*') a; int main() { return a; }" >"$scratch/deep"
expect 1 minic "$scratch/deep"

cargo test --workspace --example minic -- --ignored
if [ -n "${PARSEWRIGHT_CORPUS:-}" ]; then
    cargo test --workspace --example cminus -- --ignored
else
    echo "PARSEWRIGHT_CORPUS is not set: the SysY tests are not run"
    cargo test --workspace --example cminus -- --ignored --skip sysy
fi
