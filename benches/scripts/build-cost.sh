#!/usr/bin/env bash
# What the macros cost to compile, with cargo's default profiles, in fresh crates in a temporary
# folder. Prints the medians as Markdown.
#
#   benches/scripts/build-cost.sh [ROUNDS]
set -euo pipefail
rounds=${1:-3}
root=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C
unset RUSTFLAGS RUSTC_WRAPPER CARGO_INCREMENTAL CARGO_TARGET_DIR

# Makes a crate, with the rest of its manifest from standard input.
create() {
  mkdir -p "$1/src"
  { printf '[package]\nname = "%s"\nedition = "2024"\n\n[workspace]\n\n' "$1"; cat; } >"$1/Cargo.toml"
}

create_ours() {
  printf '[dependencies]\nparsewright = { path = "%s" }\n' "$root" | create "$1"
  cp "$root/Cargo.lock" "$1"
}

# Builds or checks a crate, and appends its wall and CPU seconds to a log. Cargo would compile a dependency
# by path incrementally, which it does not do for one from a registry.
build() {
  local crate=$1 log=$2 command=${3:-build} TIMEFORMAT='%3R %3U %3S'
  { time cargo "$command" --offline --manifest-path "$crate/Cargo.toml" --message-format json-render-diagnostics \
    --config 'profile.dev.package."*".incremental = false' >"$crate.json" 2>"$crate.messages"; } 2>"$crate.seconds" ||
    { cat "$crate.messages" >&2; exit 1; }
  awk '{ print $1, $2 + $3 }' "$crate.seconds" >>"$log.log"
}

# Replaces text in a file of the Lua example, which must have it.
edit() {
  local text
  text=$(<"$root/examples/lua/syntax/$1")
  [[ $text = *"$2"* ]] || { echo "examples/lua/syntax/$1 has no $2" >&2; exit 1; }
  printf '%s\n' "${text/"$2"/"$3"}" >"lua/src/syntax/$1"
}

median() { cut -d' ' -f"$2" "$1.log" | sort -g | sed -n "$(((rounds + 1) / 2))p"; }
wall() { median "$1" 1; }
cpu() { median "$1" 2; }
calculate() { awk "BEGIN { print $1 }"; }
verdict() { calculate "($1 <= $2 ? \"met\" : \"missed\")"; }
dependencies() { echo $(($(grep -o '"package_id":"[^"]*"' "$1.json" | sort -u | wc -l) - 1)); }

create_ours ours
cp "$root/examples/json/json.rs" ours/src
cat >ours/src/main.rs <<'RUST'
mod json;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{:?}", <json::Value as parsewright::Grammar>::parse(&text).unwrap());
}
RUST

# The peer of the speed benchmarks, cut down to one lexer and one parser, with no optional features.
peer=$root/benches/peers/json/src
create peer <<'TOML'
[dependencies]
lalrpop-util = { version = "0.23", default-features = false, features = ["std"] }
logos = "0.16"

[build-dependencies]
lalrpop = { version = "0.23", default-features = false }
TOML
echo 'fn main() { lalrpop::process_src().unwrap() }' >peer/build.rs
cp "$peer"/{tree.lalrpop,token.rs,value.rs} peer/src
cat >peer/src/main.rs <<'RUST'
mod token;
mod value;
lalrpop_util::lalrpop_mod!(tree);

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let lexer = <token::Token as logos::Logos>::lexer(&text);
    println!("{:?}", tree::DocumentParser::new().parse(lexer).unwrap());
}
RUST

create_ours lua
cp -r "$root"/examples/lua/* lua/src
create_ours many
many_types() { "$root/benches/scripts/many-types.sh" "$@" >many/src/main.rs; }
many_types
for crate in ours peer lua many; do cargo fetch --quiet --manifest-path $crate/Cargo.toml; done

for _ in $(seq "$rounds"); do
  # Side by side, and for about as long, so that a slow spell of the machine meets both.
  rm -rf {ours,peer}/target
  # Each is a subshell, or its time would include the other's.
  CARGO_BUILD_JOBS=1 build ours ours &
  first=$!
  CARGO_BUILD_JOBS=2 build peer peer &
  wait $!
  wait $first
  for crate in ours peer; do
    $crate/target/debug/$crate <"$root/examples/json/sample.json" >$crate.tree
  done
  cmp ours.tree peer.tree
done

# Each round makes a rule longer than ever before, so the tables are new every time.
mv ours/target lua
build lua first
rule='"goto"'
for _ in $(seq "$rounds"); do
  rule+=' "goto"'
  edit statement.rs '#[rule("goto" Name)]' "#[rule($rule Name)]"
  build lua edited
done

ascii='"[A-Za-z_][A-Za-z0-9_]*"'
for _ in $(seq "$rounds"); do
  for names in ascii unicode; do
    [ $names = ascii ] && pattern=$ascii || pattern='r"\p{XID_Start}\p{XID_Continue}*"'
    edit token.rs "$ascii" "$pattern"
    rm -r lua/target/debug/incremental
    build lua $names
  done
done
echo 'größe = 1' >unicode.lua
lua/target/debug/lua unicode.lua >/dev/null

# The edits give new productions and new tables every time. The program checks that it parses.
mv lua/target many
build many first
many/target/debug/many
build many first check
for round in $(seq "$rounds"); do
  many_types 300 "$round"
  build many many_edited check
done
for _ in $(seq "$rounds"); do
  rm -r many/target/debug/incremental
  touch many/src/main.rs
  build many many_whole check
done

# The same edits in rust-analyzer, which has a toolchain of its own.
(
  cd "$root"
  . .ci/editor/toolchain.sh
  create_for_editor many
  benches/scripts/many-types.sh >"$editor/many/src/main.rs"
  for round in $(seq "$rounds"); do benches/scripts/many-types.sh 300 "$round" >"$editor/many/$round.rs"; done
  python3 .ci/editor/edit_cost.py "$editor/many" "$editor"/many/*.rs
) >editor.log

crates=$(dependencies ours)
share=$(calculate "$(cpu ours) / $(cpu peer)")
extra=$(calculate "$(wall unicode) - $(wall ascii)")
echo '| Clean debug build of a JSON crate | dependencies | CPU s | wall s | target |'
echo '| --- | --- | --- | --- | --- |'
printf '| Parsewright | %d | %.1f | %.1f | at most 16 crates, %s |\n' \
  "$crates" "$(cpu ours)" "$(wall ours)" "$(verdict "$crates + 1" 16)"
printf '| lalrpop + logos | %d | %.1f | %.1f | |\n' "$(dependencies peer)" "$(cpu peer)" "$(wall peer)"
printf '| ratio | | %.2f | | at most 0.4, %s |\n\n' "$share" "$(verdict "$share" 0.4)"
echo '| Debug build of the Lua example, its dependencies built | CPU s | wall s | target |'
echo '| --- | --- | --- | --- |'
printf '| after a grammar edit | %.1f | %.1f | at most 4 s, %s |\n' \
  "$(cpu edited)" "$(wall edited)" "$(verdict "$(wall edited)" 4)"
printf '| from nothing | %.1f | %.1f | |\n' "$(cpu ascii)" "$(wall ascii)"
printf '| extra for names of `\\p{XID_Start}\\p{XID_Continue}*` | %.1f | %.1f | at most 1 s, %s |\n\n' \
  "$(calculate "$(cpu unicode) - $(cpu ascii)")" "$extra" "$(verdict "$extra" 1)"
echo '| `cargo check` of 300 types in a `#[grammar_module]`, its dependencies built | CPU s | wall s | target |'
echo '| --- | --- | --- | --- |'
printf '| after a rule edit | %.1f | %.1f | at most 3 s of CPU, %s |\n' \
  "$(cpu many_edited)" "$(wall many_edited)" "$(verdict "$(cpu many_edited)" 3)"
printf '| from nothing | %.1f | %.1f | |\n' "$(cpu many_whole)" "$(wall many_whole)"
printf '| the same edit in rust-analyzer, until it has the diagnostics | %.1f | | at most 3 s of CPU, %s |\n\n' \
  "$(median editor 1)" "$(verdict "$(median editor 1)" 3)"
