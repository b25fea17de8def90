# Sourced by bash from the repository's root. Puts Debian's rust-analyzer first on the path, with the
# Rust that it was built for.
. .ci/toolchain.sh
editor=$(realpath -m "${CARGO_TARGET_DIR:-target}/editor")
use_debian_rust newest rust-web-analyzer rust-web-src
export RA_LOG=error PYTHONDONTWRITEBYTECODE=1

# Makes the crate `$editor/NAME`, as yet without sources, which depends on this checkout.
create_for_editor() {
  rm -rf "${editor:?}/$1"
  mkdir -p "$editor/$1/src"
  printf '[package]\nname = "%s"\nedition = "2024"\n\n[workspace]\n\n[dependencies]\nparsewright = { path = "%s" }\n' \
    "$1" "$PWD" >"$editor/$1/Cargo.toml"
  cp Cargo.lock "$editor/$1"
}
