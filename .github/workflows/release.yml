name: Release
on:
  release:
    types: [published]
permissions:
  contents: write
jobs:
  archive:
    runs-on: ubuntu-latest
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
      - run: mvn --batch-mode -DskipTests package
      - run: gh release upload "$GITHUB_REF_NAME" target/galley-*.zip
        env:
          GH_TOKEN: ${{ github.token }}
