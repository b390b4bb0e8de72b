# shellcheck shell=bash
# Finds or installs what a build needs and puts it on PATH. Sourced by the scripts.
# Nothing is ever uninstalled; tools go to a per-user cache, so a fresh clone reuses them.

readonly TRUNK_VERSION=0.21.14
readonly BINDGEN_VERSION=0.2.129 # must equal the wasm-bindgen pin in Cargo.toml
readonly BINARYEN_VERSION=132
readonly WASM=wasm32-unknown-unknown

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
TOOLS=${CAYLEY_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/cayley-chambers}
cd "$ROOT" || exit 1
mkdir -p "$TOOLS/bin"
export PATH="$TOOLS/bin:$TOOLS/npm/node_modules/.bin:$PATH"
# Any value asks for no colour, but Trunk stops on all except "true" and "false".
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
base64_of() { base64 <"$1" | tr -d '\n'; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  have apt-get || die "please install these first: $*"
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-remove "$@" >&2
}

wasm_libdir() { printf '%s/lib/rustlib/%s/lib' "$(rustc --print sysroot)" "$WASM"; }

has_wasm_target() { have rustc && compgen -G "$(wasm_libdir)/libstd-*.rlib" >/dev/null; }

# Links, because putting all of /usr/bin first would also shadow the user's Python and Node.
use_debian_rust() {
  mkdir -p "$TOOLS/debian-rust"
  local tool
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$TOOLS/debian-rust/$tool"
  done
  export PATH="$TOOLS/debian-rust:$PATH"
  # Cargo looks for subcommands in its home first unless that folder is on PATH.
  export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
}

build_wasm_std() {
  say "Building the wasm32 standard library from Debian's Rust sources (about a minute)"
  local crate libdir
  crate=$(mktemp -d)
  libdir=$(wasm_libdir)
  cargo init --quiet --lib --vcs none --name empty "$crate"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --release -Zbuild-std=std,panic_abort,test --target "$WASM" --target-dir target)
  as_root mkdir -p "$libdir"
  find "$crate/target/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' |
    while read -r library; do as_root cp "$library" "$libdir/"; done
  rm -rf "$crate"
}

need_wasm_target() {
  has_wasm_target && return
  if ! (PATH=/usr/bin:$PATH has_wasm_target); then
    if have rustup; then
      say "Adding rustup's $WASM target"
      rustup target add "$WASM" && return
      say "rustup could not add it; trying Debian's packages"
    fi
    have apt-get || die "no $WASM target: install rustup (https://rustup.rs) and run this again"
    apt_install rustc-web cargo-web rust-web-src rust-web-llvm lld-22 rust-web-clippy rustfmt-web
  fi
  use_debian_rust
  has_wasm_target || build_wasm_std
}

has_version() { have "$1" && [[ $("$1" --version) == *" $2"* ]]; }

# need_crate COMMAND CRATE VERSION OPT_LEVEL [C_CRATE...]: low optimisation cuts the install to a few minutes.
# If the locked install fails, it is tried with newer C_CRATEs, since old C code breaks with new compilers.
# Dropping the whole lock would not do: the latest versions of Trunk's dependencies conflict.
need_crate() {
  if has_version "$1" "$3"; then return; fi
  say "Compiling $2 $3 into $TOOLS"
  local work=$TOOLS/compiling advice="could not compile $2; put a ready-made $1 $3 on PATH and run this again"
  local install=(
    env "CARGO_PROFILE_RELEASE_OPT_LEVEL=$4" CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
    cargo install --locked --force --root "$TOOLS" --target-dir "$work/target"
  )
  if ! "${install[@]}" --version "$3" "$2"; then
    local sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$2-$3")
    if [ $# = 4 ] || [ ! -d "${sources[0]}" ]; then die "$advice"; fi
    say "Trying $2 again with newer versions of ${*:5}"
    rm -rf "$work/source"
    mkdir -p "$work"
    cp -R "${sources[0]}" "$work/source"
    cargo update --manifest-path "$work/source/Cargo.toml" "${@:5}"
    "${install[@]}" --path "$work/source" || die "$advice"
  fi
  rm -rf "$work"
  hash -r
}

# Old versions, such as Debian 12's 108, exit 0 and leave a module that cannot grow its table.
has_wasm_opt() {
  have wasm-opt && [[ $(wasm-opt --version) =~ version\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= BINARYEN_VERSION))
}

need_wasm_opt() {
  if has_wasm_opt || ! have npm; then return; fi
  say "Installing wasm-opt (binaryen $BINARYEN_VERSION) into $TOOLS"
  npm install --silent --no-audit --no-fund --prefix "$TOOLS/npm" "binaryen@$BINARYEN_VERSION" ||
    say "wasm-opt could not be installed"
  hash -r
}

# optimise_wasm BINDINGS MODULE: shrinks the module if it can, and proves in Node that the result starts.
optimise_wasm() {
  if ! have node; then
    say "Without Node the module is neither shrunk nor tried"
    return
  fi
  local result=$2.new
  need_wasm_opt
  if has_wasm_opt; then
    # In the order of their names, like functions are neighbours, and compress better.
    wasm-opt -O2 --one-caller-inline-max-function-size 0 --reorder-functions-by-name --strip-debug \
      --enable-bulk-memory --enable-nontrapping-float-to-int "$2" -o "$result"
  else
    say "Without wasm-opt $BINARYEN_VERSION or later the build is larger"
    cp "$2" "$result"
  fi
  if ! node "$ROOT/scripts/lib/starts.js" "$1" "$result"; then
    rm "$result"
    die "the module made from $2 does not start"
  fi
  mv "$result" "$2"
}

need_build_tools() {
  if ! has_version trunk "$TRUNK_VERSION" || ! has_version wasm-bindgen "$BINDGEN_VERSION"; then
    say "Setting up the build tools, once. Expect about ten minutes on two cores."
  fi
  have cc || apt_install build-essential
  need_wasm_target
  need_crate trunk trunk "$TRUNK_VERSION" 0 libdeflater libdeflate-sys # the locked ones fail with GCC 16
  need_crate wasm-bindgen wasm-bindgen-cli "$BINDGEN_VERSION" 1
}

need_rust_linters() {
  if cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1; then return; fi
  say "Adding clippy and rustfmt"
  rustup component add clippy rustfmt
}

# Sets CHROMIUM and CHROMEDRIVER, unless the user has.
need_browser() {
  local name
  for name in chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    CHROMIUM=${CHROMIUM:-$(command -v "$name" || true)}
  done
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver || true)}
  if [ -z "$CHROMIUM" ] || [ -z "$CHROMEDRIVER" ]; then
    have apt-get || die "install Chrome or Chromium and its chromedriver, or point CHROMIUM and CHROMEDRIVER to them"
    apt_install chromium chromium-driver
    CHROMIUM=${CHROMIUM:-$(command -v chromium)}
    CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)}
  fi
  export CHROMIUM CHROMEDRIVER
}

need_node_packages() {
  have npm || apt_install nodejs npm
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing the browser tests' npm packages"
    npm ci --silent --no-audit --no-fund
  fi
  export PATH="$ROOT/node_modules/.bin:$PATH"
}

# need_python_packages NAME REQUIREMENT...: a virtual environment in the cache, put on PATH.
need_python_packages() {
  local venv=$TOOLS/$1
  shift
  if [ "$(cat "$venv/installed" 2>/dev/null)" != "$*" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing $* into $venv"
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check "$@"
    printf '%s' "$*" >"$venv/installed"
  fi
  export PATH="$venv/bin:$PATH"
}

# need_wheel NAME REQUIREMENT...: the same, with the wheel that `scripts/pack` has left installed afresh.
need_wheel() {
  need_python_packages "$@"
  "$TOOLS/$1/bin/pip" install --quiet --disable-pip-version-check --no-deps --force-reinstall target/wheels/*.whl
}
