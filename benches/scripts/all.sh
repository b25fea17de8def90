#!/usr/bin/env bash
# Prints the speed, memory and build-cost tables of docs/performance.md as Markdown. Use a quiet
# machine. Needs flex, re2c, a C compiler, and Debian's libc6-dev and nmap-common for their files.
# The Python files are the library of $PYTHON or python3, and the TOML files those of the crates that cargo has fetched.
#
#   benches/scripts/all.sh JSON_FOLDER [speed] [scale] [build]
#
# JSON_FOLDER holds twitter.json, citm_catalog.json and canada.json, from serde-rs/json-benchmark.
set -euo pipefail
folder=$(realpath "${1:?usage: $0 JSON_FOLDER [speed] [scale] [build]}")
shift
[ $# -gt 0 ] || set -- speed scale build
cd "$(dirname "$0")/.."

json=("$folder"/{twitter,citm_catalog,canada}.json)
headers=(/usr/include/linux "/usr/include/$(cc -print-multiarch)")
lua=/usr/share/nmap

# gather FOLDER FIND-TEST...: copies the files below FOLDER that pass the tests to a new folder, and prints its name.
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
gather() {
  local copy=$scratch/$(basename "$1")
  mkdir "$copy"
  (cd "$1" && find . "${@:2}" -exec cp --parents --target-directory "$copy" {} +)
  echo "$copy"
}

# By the wall clock, another process would cost a slow contestant more than a quick one.
run() { cargo run --quiet --profile "$profile" -- "$@" --cpu-time; }
version() { echo "$1 $(cargo pkgid "$1" | sed 's/.*@//')"; }

speed() {
  library=$("${PYTHON:-python3}" -c 'import sysconfig; print(sysconfig.get_path("stdlib"))')
  python=$(gather "$library" -name '*.py' -not -path './site-packages/*')
  toml=$(gather "${CARGO_HOME:-$HOME/.cargo}/registry/src" -maxdepth 3 -name 'Cargo.*')
  for profile in release lto; do
    [ $profile = release ] && echo $'## Without LTO\n' || echo $'## With fat LTO and one codegen unit\n'
    for suite in json-lex json-tree json-count json-arena; do run $suite "${json[@]}"; done
    run expr
    run c-lex "${headers[@]}"
    run lua $lua
    run python --rounds 7 "$python"
    run toml "$toml"
  done
  echo $'## With LTO, and the page faults of a heap that shrinks between runs\n'
  run json-tree --cold-heap "${json[@]}"
  echo $'## Without LTO, and with `-C target-cpu=native`\n'
  RUSTFLAGS='-C target-cpu=native' cargo run --quiet --release --no-default-features --features arena \
    --target-dir target/native -- json-arena "${json[@]}" --cpu-time
}

scale() {
  echo $'## Memory, and ten times the input (without LTO)\n'
  profile=release
  for suite in json-tree json-count; do run $suite --scale --rounds 11 "${json[@]}"; done
  run expr --scale --rounds 11
  run c-lex --scale --rounds 11 "${headers[0]}"
  run lua --scale --rounds 5 $lua
}

build() {
  echo $'## Build cost\n'
  scripts/build-cost.sh
}

for part; do
  [[ $part =~ ^(speed|scale|build)$ ]] || { echo "no such part: $part" >&2; exit 2; }
done
cargo fetch --quiet
echo "$(nproc) cores of $(sed -n 's/^model name\s*: //p' /proc/cpuinfo | sort -u); $(rustc -V | cut -d' ' -f1,2)," \
  "$(version logos), $(version lalrpop), $(flex -V), $(re2c -v), cc $(cc -dumpversion)."$'\n'
for part; do "$part"; done
