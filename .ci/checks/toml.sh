#!/bin/sh
# The TOML example passes all of toml-test for TOML 1.1, and works as a command.
set -eu
cargo test --workspace --test toml -- --ignored --nocapture

cargo build --workspace --example toml
toml="${CARGO_TARGET_DIR:-target}/debug/examples/toml"
sample=examples/toml/sample.toml

# expect STATUS TEXT ARGUMENTS: the command ends with that status, and has printed that text.
expect() {
    wanted=$1 text=$2 status=0
    shift 2
    output=$("$toml" "$@" 2>&1) || status=$?
    case $status:$output in
    "$wanted":*"$text"*) ;;
    *) printf 'toml %s: status %s, wanted %s and "%s"\n%s\n' "$*" "$status" "$wanted" "$text" "$output" && exit 1 ;;
    esac
}

expect 0 ': ok' "$sample" Cargo.toml Cargo.lock
expect 0 '"active": {"type": "bool", "value": "true"}' --json "$sample"
expect 1 'faulty.toml:2:14' examples/toml/faulty.toml "$sample"
expect 2 usage --json "$sample" "$sample"
printf 'a = "\351"' | expect 1 'not UTF-8' /dev/stdin
printf 'a\0=\0001\0' | expect 1 'not UTF-8' /dev/stdin
