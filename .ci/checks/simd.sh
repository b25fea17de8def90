#!/usr/bin/env bash
# The crate's `unsafe` and generated lexers, on each instruction set. Each run asserts which one it was
# compiled for. Emulation checks results, and says nothing of speed.
set -euo pipefail
. .ci/toolchain.sh

# check PATH TARGET RUSTFLAGS RUNNER RUNNER-OF-RAW. With `--target`, the flags leave the macros' build alone.
check() (
  export PARSEWRIGHT_SIMD=$1 RUSTFLAGS=$3
  cargo test --target "$2" --config "target.$2.runner = '$4'" -p lexer-tests -- --include-ignored
  cargo test --target "$2" --config "target.$2.runner = '$5'" -p parsewright --lib \
    --config 'profile.dev.package.parsewright.opt-level = 3' \
    --config 'profile.dev.package.parsewright.debug-assertions = false' raw -- --include-ignored
)

x86=x86_64-unknown-linux-gnu
valgrind='valgrind --quiet --error-exitcode=1 --partial-loads-ok=no'
check sse2 $x86 '' env "$valgrind"
check portable $x86 '--cfg parsewright_portable' env env
if grep -qw avx2 /proc/cpuinfo; then
  check avx2 $x86 '-C target-feature=+avx2' env "$valgrind"
else
  check avx2 $x86 '-C target-feature=+avx2' 'qemu-x86_64 -cpu max' 'qemu-x86_64 -cpu max'
fi

use_minimum_rust
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
qemu='qemu-aarch64 -L /usr/aarch64-linux-gnu'
check neon aarch64-unknown-linux-gnu '' "$qemu" "$qemu"
