# Builds and tests the Python wheels, and keeps them as artifacts. It publishes nothing. This workflow has not been run.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: ~/.cache/cayley-chambers
          key: tools-${{ hashFiles('scripts/lib/toolchain.sh') }}
      - run: rustup update stable && scripts/build
      - run: cp dist/cayley-chambers.html explorer.html
      - uses: actions/upload-artifact@v5
        with:
          name: page
          path: explorer.html

  wheel:
    needs: page
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          name: page
          path: python/cayley_chambers
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path python/Cargo.toml --out wheels
          manylinux: auto
          rust-toolchain: stable
      - run: pip install wheels/*.whl pytest sympy numpy && pytest python/tests
      - uses: actions/upload-artifact@v5
        with:
          name: wheel-${{ matrix.os }}
          path: wheels
