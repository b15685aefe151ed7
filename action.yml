name: Galley
description: Check and build a site with Galley.
inputs:
  content:
    description: The site's folder. By default `content`, or else the project that the repository is.
    default: ""
  output:
    description: Where the site is exported.
    default: _site
  base-url:
    description: Overrides the `base_url` setting.
    default: ""
  check:
    description: Whether a problem that `galley check` finds fails the step.
    default: "true"
runs:
  using: composite
  steps:
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: "17"
    - id: sources
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH" || exit
        echo "hash=$(find pom.xml src/main templates -type f | LC_ALL=C sort | git hash-object --stdin-paths | git hash-object --stdin)" >> "$GITHUB_OUTPUT"
    - uses: actions/cache@v5
      with:
        path: ${{ runner.temp }}/galley
        key: galley-${{ steps.sources.outputs.hash }}
    - uses: actions/cache@v5
      with:
        path: ${{ runner.temp }}/galley-cache/galley/images
        key: galley-images-${{ github.sha }}
        restore-keys: galley-images-
    - shell: bash
      env:
        CONTENT: ${{ inputs.content }}
        OUTPUT: ${{ inputs.output }}
        BASE_URL: ${{ inputs.base-url }}
        CHECK: ${{ inputs.check }}
      run: |
        jar=$RUNNER_TEMP/galley/galley.jar
        if [ ! -f "$jar" ]; then
          mvn --batch-mode --quiet --file "$GITHUB_ACTION_PATH/pom.xml" -Dquick -Dmaven.test.skip package
          mkdir -p "$RUNNER_TEMP/galley"
          cp "$GITHUB_ACTION_PATH/target/galley.jar" "$jar"
        fi
        export XDG_CACHE_HOME=$RUNNER_TEMP/galley-cache
        # With no CONTENT, Galley finds the site, or reads the repository as the project that it is.
        if [ "$CHECK" = true ]; then
          java -jar "$jar" check ${BASE_URL:+"--base-url=$BASE_URL"} -- ${CONTENT:+"$CONTENT"}
        fi
        java -jar "$jar" build ${BASE_URL:+"--base-url=$BASE_URL"} "--output=$OUTPUT" -- ${CONTENT:+"$CONTENT"}
