#!/usr/bin/env bash
# The last commit as its users get it, from the packages and from a git URL: a fresh crate parses,
# and the installed command parses and serves the studio. Each is built by its minimum Rust version.
set -euo pipefail
. .ci/toolchain.sh

fail() { echo "release: $*" >&2; exit 1; }

work=$(mktemp -d)
studio=
trap '[ -z "$studio" ] || kill "$studio"; rm -rf "$work"' EXIT
git clone --quiet "file://$PWD" "$work/checkout"
cd "$work/checkout"
git checkout --quiet -B release
repository=file://$PWD
samples=$PWD/examples

for_command=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' cli/Cargo.toml)
if [[ $(rustc --version) != "rustc $for_command."* ]]; then
  export RUSTUP_TOOLCHAIN=$for_command.0
  [[ $(rustc --version) == "rustc $for_command."* ]] || fail "Rust $for_command, the command's minimum, is not installed"
fi

export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
mapfile -t published < <(cargo metadata --format-version 1 --no-deps | python3 -c '
import json, sys
print(*(each["name"] for each in json.load(sys.stdin)["packages"] if each["publish"] != []), sep="\n")')
# They are all built below.
cargo package --no-verify "${published[@]/#/--package=}"

mkdir "$work/packages"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
echo '[patch.crates-io]' > "$work/patch.toml"
for name in "${published[@]}"; do
  tar -xzf "$CARGO_TARGET_DIR/package/$name-$version.crate" -C "$work/packages"
  package=$work/packages/$name-$version
  for file in README.md LICENSE-MIT LICENSE-APACHE; do
    [ -s "$package/$file" ] || fail "$name lacks $file"
  done
  [ "$name" = parsewright-cli ] || echo "$name.path = '$package'" >> "$work/patch.toml"
done
# A build does not read the pages that only rustdoc includes.
for page in $(grep -o 'docs/[a-z-]*\.md' src/lib.rs); do
  [ -s "$work/packages/parsewright-$version/$page" ] || fail "parsewright lacks $page"
done
cd "$work"

# try_library NAME DEPENDENCY [CARGO OPTION...]
try_library() {
  cargo new --quiet --vcs none "$1"
  echo "parsewright = $2" >> "$1/Cargo.toml"
  cp "$samples/calc/main.rs" "$1/src"
  answer=$(echo '2 * (3 + 4)' | cargo run --manifest-path "$1/Cargo.toml" "${@:3}")
  [ "$answer" = '2 * (3 + 4) = 14' ] || fail "$1 printed: $answer"
}

# try_command NAME CARGO-INSTALL-ARGUMENT...
try_command() {
  cargo install --debug --root "$1" "${@:2}"
  local command=$1/bin/parsewright address page asset
  "$command" check "$samples/tiny/tiny.bnf"
  "$command" parse "$samples"/tiny/{tiny.bnf,factorial.tiny} --lexer "$samples/tiny/tiny.lex" > "$1/tree"
  grep -q repeat "$1/tree" || fail "$1 printed no tree"

  mkfifo "$1/address"
  "$command" studio --no-open --port 0 > "$1/address" &
  studio=$!
  read -r -t 30 address < "$1/address"
  get() { curl --fail --silent --show-error --noproxy '*' --max-time 30 "$address$1"; }
  page=$(get '')
  assets=$(grep -oP '(src|href)="/?\K[^":]+\.(js|css)' <<< "$page") || fail "$1 served no page"
  for asset in $assets; do
    [ -n "$(get "$asset")" ] || fail "$1 did not serve $asset"
  done
  kill "$studio"
  studio=
}

try_command packaged-command --path "packages/parsewright-cli-$version" --config "$work/patch.toml"
try_command git-command --locked --git "$repository" parsewright-cli
echo "release: the command works with $(rustc --version)"

use_minimum_rust
export CARGO_TARGET_DIR=$work/target-$minimum
try_library packaged-library "'=$version'" --config "$work/patch.toml"
try_library git-library "{ git = '$repository' }"
# Each library builds by itself, with all its features, and with the dependencies that cargo would choose today.
for name in "${published[@]}"; do
  [ "$name" != parsewright-cli ] || continue
  rm -f "packages/$name-$version/Cargo.lock"
  cargo check --manifest-path "packages/$name-$version/Cargo.toml" --all-features --config "$work/patch.toml" --quiet
done
echo "release: the libraries work with $(rustc --version)"
