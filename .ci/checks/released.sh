#!/usr/bin/env bash
# What is released stays: no frozen file has changed, and the frozen programs pass with any features.
set -euo pipefail

fail() { echo "released: $*" >&2; exit 1; }

# A file in a folder such as tests/released/v0_1_0 must be as the commit that first added it left it.
[ "$(git rev-parse --is-shallow-repository)" = false ] || fail "the clone has no history to compare with"
declare -A first
while read -r _ _ _ blob _ path; do
  : "${first[$path]:=$blob}"
done < <(git log --reverse --no-renames --diff-filter=A --raw --no-abbrev --format= -- ':(glob)**/released/v*/**')
[ "${#first[@]}" -gt 0 ] || fail "the history has no frozen file"
for path in "${!first[@]}"; do
  [ -f "$path" ] || fail "$path is frozen, and was deleted"
  [ "$(git hash-object "$path")" = "${first[$path]}" ] || fail "$path is frozen, and was edited"
done

# passes FOLDER CARGO-TEST-ARGUMENT...: the tests pass, and those of each release in FOLDER are among them.
passes() {
  local report release
  report=$(cargo test "${@:2}") || fail "$report"
  for release in "$1"/v*/; do
    grep -q "^test $(basename "$release")::.* ok$" <<< "$report" || fail "the tests in $release are not run"
  done
}
passes tests/released -p released-tests --no-default-features
passes tests/released -p released-tests --all-features
passes cli/tests/released --workspace --test released

for crate in automata grammar lr; do
  features=$(cargo tree -p "parsewright-$crate" --edges normal --depth 0 --format '{f}')
  [[ ,$features, == *,lab,* ]] || fail "parsewright-$crate no longer has lab by default"
done

# The crates use each other's hidden items, so those that are published need each other exactly.
cargo metadata --format-version 1 --no-deps | python3 -c '
import json, sys
for package in json.load(sys.stdin)["packages"]:
    for needed in package["dependencies"]:
        if package["publish"] != [] and "path" in needed and needed["kind"] != "dev":
            if needed["req"] != "=" + package["version"]:
                sys.exit("released: %s does not pin %s" % (package["name"], needed["name"]))
'
echo "released: ${#first[@]} frozen files are unchanged, and pass"
