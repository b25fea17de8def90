# Sourced by bash from the repository's root. Other versions of Rust, from Debian's packages. They are
# unpacked into the build folder, and the installed toolchain stays as it is.
toolchains=$(realpath -m "${CARGO_TARGET_DIR:-target}/toolchains")
minimum=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

# use_debian_rust VERSION [PACKAGE...]: puts that Rust first on the path, with a build folder of its own.
# VERSION is one such as 1.85, or `newest`. Each PACKAGE is unpacked with it, in the same version.
use_debian_rust() {
  local folder=$toolchains/$1
  unpack_debian_rust "$@"
  export PATH=$folder/usr/bin:$PATH RUSTC=$folder/usr/bin/rustc CARGO=$folder/usr/bin/cargo
  export CARGO_TARGET_DIR=$folder/target LD_LIBRARY_PATH=$folder/usr/lib/x86_64-linux-gnu
  [[ $1 == newest || $(rustc --version) == "rustc $1."* ]] || { echo "this is not Rust $1" >&2; exit 1; }
}

# The libraries' declared minimum, which can also build for AArch64.
use_minimum_rust() {
  use_debian_rust "$minimum" libstd-rust-web-dev:arm64 "libstd-rust-web-$minimum:arm64"
}

unpack_debian_rust() (
  folder=$toolchains/$1
  mkdir -p "$toolchains"
  # Two checks may ask at once.
  exec 9>"$folder.lock"
  flock 9
  [ "$(cat "$folder/unpacked" 2>/dev/null)" != "$*" ] || exit 0
  rm -rf "$folder"
  mkdir -p "$folder"/apt/lists/partial
  cd "$folder/apt"
  # Lists of our own, so that the system need not know of arm64.
  options=(-o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" -o APT::Sandbox::User="$(id -un)"
    -o APT::Architectures::=amd64 -o APT::Architectures::=arm64)
  apt-get "${options[@]}" -qq update
  version=$(apt-cache "${options[@]}" madison rustc-web | awk -v wanted="${1#newest}" '!found && $3 ~ "^" wanted { print $3; found = 1 }')
  [ -n "$version" ] || { echo "Debian has no Rust $1" >&2; exit 1; }
  rust=(rustc-web cargo-web libstd-rust-web-dev "libstd-rust-web-$(cut -d. -f1,2 <<<"$version")" "${@:2}")
  rust=("${rust[@]/%/=$version}")
  llvm=$(apt-cache "${options[@]}" show "${rust[3]}" | grep -o 'libllvm[0-9]*' | sort -u)
  apt-get "${options[@]}" -qq download "${rust[@]}" "$llvm" \
    libgit2-1.5 libmbedtls14 libmbedx509-1 libmbedcrypto7 libhttp-parser2.9 libpcre3
  for package in *.deb; do dpkg -x "$package" ..; done
  cd ..
  rm -r apt
  echo "$*" >unpacked
)
