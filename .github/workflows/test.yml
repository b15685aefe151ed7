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
      - run: apt-get update -qq && apt-get install -y -qq git maven openjdk-17-jdk
      - uses: actions/checkout@v5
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
          java-version: "17"
          cache: maven
      - run: mvn --batch-mode -Dquick -DexcludedGroups=slow test
        shell: bash
