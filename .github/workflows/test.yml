name: Test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  all:
    runs-on: ubuntu-latest
    # Debian has Chromium and Firefox as plain packages.
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git fontconfig
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "25"
      - uses: stCarolas/setup-maven@v5
        with:
          maven-version: "3.10.3"
      - uses: actions/setup-node@v5
        with:
          node-version: "26"
      - run: .ci/run
  quick:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - uses: stCarolas/setup-maven@v5
        with:
          maven-version: "3.10.3"
      - run: mvn --batch-mode -Dquick -DexcludedGroups=slow test
        shell: bash
