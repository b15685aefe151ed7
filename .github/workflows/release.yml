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
          java-version: "17"
          cache: maven
      - run: mvn --batch-mode -DskipTests package
      - run: gh release upload "$GITHUB_REF_NAME" target/galley-*.zip
        env:
          GH_TOKEN: ${{ github.token }}
