# Sourced from the repository's root. Unpacks Debian's rust-analyzer, with the Rust that it was built
# for, into the build folder, and puts them first on the path. The installed toolchain stays as it is.
editor=$(realpath -m "${CARGO_TARGET_DIR:-target}/editor")
if [ ! -d "$editor/toolchain" ]; then
  mkdir -p "$editor/packages"
  (
    cd "$editor/packages"
    apt-get update -qq
    version=$(apt-cache show --no-all-versions rustc-web | sed -n 's/^Version: \([0-9]*\.[0-9]*\).*/\1/p')
    llvm=$(apt-cache show --no-all-versions "libstd-rust-web-$version" | grep -o 'libllvm[0-9]*' | sort -u)
    apt-get download -qq rust-web-analyzer rust-web-src rustc-web cargo-web "libstd-rust-web-$version" \
      libstd-rust-web-dev "$llvm" libgit2-1.5 libmbedtls14 libmbedx509-1 libmbedcrypto7 libhttp-parser2.9
    for package in *.deb; do dpkg -x "$package" unpacked; done
    mv unpacked ../toolchain
  )
  rm -r "$editor/packages"
fi
usr=$editor/toolchain/usr
export PATH=$usr/bin:$PATH RUSTC=$usr/bin/rustc CARGO=$usr/bin/cargo CARGO_TARGET_DIR=$editor/target
LD_LIBRARY_PATH=$(echo "$usr"/lib/*-linux-gnu)
export LD_LIBRARY_PATH RA_LOG=error PYTHONDONTWRITEBYTECODE=1

# Makes the crate `$editor/NAME`, as yet without sources, which depends on this checkout.
create_for_editor() {
  rm -rf "${editor:?}/$1"
  mkdir -p "$editor/$1/src"
  printf '[package]\nname = "%s"\nedition = "2024"\n\n[workspace]\n\n[dependencies]\nparsewright = { path = "%s" }\n' \
    "$1" "$PWD" >"$editor/$1/Cargo.toml"
  cp Cargo.lock "$editor/$1"
}
