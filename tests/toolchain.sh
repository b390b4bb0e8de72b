#!/usr/bin/env bash
# Tries the set-up scripts against tools that misbehave. Needs what scripts/pack leaves in target/npm/.
set -euo pipefail
CAYLEY_TOOLS=$(mktemp -d)
trap 'rm -rf "$CAYLEY_TOOLS"' EXIT
# shellcheck source=scripts/lib/toolchain.sh
source "$(dirname "$0")/../scripts/lib/toolchain.sh"
log=$TOOLS/log module=$TOOLS/module.wasm

stub() {
  printf '#!/usr/bin/env bash\n%s\n' "$2" >"$TOOLS/bin/$1"
  chmod +x "$TOOLS/bin/$1"
  hash -r
}

# A wasm-opt of this version that exits 0 and leaves a valid module with nothing in it.
optimise_with_bad_version() {
  stub wasm-opt "if [ \$1 = --version ]; then echo wasm-opt version $1
    else printf '\\0asm\\1\\0\\0\\0' >\"\${!#}\"; fi"
  (optimise_wasm target/npm/core.js "$module") 2>"$log"
}

stub npm 'exit 1'
cp target/npm/core_bg.wasm "$module"
optimise_with_bad_version 108 || die "an old wasm-opt was not passed over"
if optimise_with_bad_version "$BINARYEN_VERSION"; then die "a module that does not start was accepted"; fi
grep -q 'does not start' "$log" || die "the failure was not explained"
cmp target/npm/core_bg.wasm "$module"

# This cargo installs only from a copy of the sources whose C crate it has updated.
export CARGO_HOME=$TOOLS/cargo
mkdir -p "$CARGO_HOME/registry/src/index/tool-1.0.0"
stub cargo "case \$* in
  update*old-sys) touch '$TOOLS/updated' ;;
  *--path*) mv '$TOOLS/updated' '$TOOLS/installed' ;;
  *) exit 101 ;;
esac"
need_crate no-such-tool tool 1.0.0 0 old-sys 2>"$log"
[ -e "$TOOLS/installed" ] || die "a failed locked install was not tried again"
