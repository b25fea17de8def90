#!/usr/bin/env bash
# Times the debug build of the Rust that `parsewright emit rust` writes, with cargo's default
# profile and the dependencies already built. Needs GNU time.
#
#   benches/scripts/build-emitted.sh GRAMMAR.y [--lexer LEXER.l]
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
package=$root/target/build-emitted
mkdir -p "$package/src"
cargo run --quiet --manifest-path "$root/Cargo.toml" -p parsewright-cli -- \
  emit rust "$@" --output "$package/emitted.rs" 2>"$package/messages" || { cat "$package/messages" >&2; exit 1; }
cd "$package"
cp "$root/Cargo.lock" .
cat >Cargo.toml <<MANIFEST
[package]
name = "emitted"
edition = "2024"

[workspace]

[dependencies]
parsewright = { path = "../.." }
MANIFEST

# A program that calls the parser, so that its code is generated and linked.
start=$(sed -n 's/^    pub \([A-Za-z0-9]*\) {$/\1/p' emitted.rs)
build=(cargo build --quiet --target-dir target --config profile.dev.debug=true)
echo 'fn main() {}' >src/main.rs
"${build[@]}"
rm -rf target/debug/incremental/emitted-*
cat emitted.rs - >src/main.rs <<PROGRAM
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{:?}", <$start as parsewright::Grammar>::parse(text.as_ref()));
}
PROGRAM
/usr/bin/time -f '%e s wall, %U s user, %S s system, %M kB peak' "${build[@]}"
