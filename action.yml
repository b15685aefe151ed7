name: Galley
description: Check and build a site with Galley.
inputs:
  content:
    description: The site's folder. By default `content`, or else the project that the repository is.
    default: ""
  from:
    description: The tool whose project `content` is, as for `--from`.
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
        java-version: "25"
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
        FROM: ${{ inputs.from }}
        OUTPUT: ${{ inputs.output }}
        BASE_URL: ${{ inputs.base-url }}
        CHECK: ${{ inputs.check }}
      run: |
        jar=$RUNNER_TEMP/galley/galley.jar
        if [ ! -f "$jar" ]; then
          # Which Maven a runner has is GitHub's choice, so its version is not held against the site.
          mvn --batch-mode --quiet --file "$GITHUB_ACTION_PATH/pom.xml" -Dquick -Dmaven.test.skip -Denforcer.skipRules=requireMavenVersion package
          mkdir -p "$RUNNER_TEMP/galley"
          cp "$GITHUB_ACTION_PATH/target/galley.jar" "$jar"
        fi
        export XDG_CACHE_HOME=$RUNNER_TEMP/galley-cache
        # With no CONTENT, Galley finds the site, or reads the repository as the project that it is.
        galley() {
          java -jar "$jar" "$@" ${FROM:+"--from=$FROM"} ${BASE_URL:+"--base-url=$BASE_URL"} -- ${CONTENT:+"$CONTENT"}
        }
        needs=$(galley --needs --quiet)

        if [[ $needs == *cwebp* ]] && ! command -v cwebp > /dev/null; then
          if command -v apt-get > /dev/null; then
            as_root=$([ "$(id -u)" = 0 ] || echo sudo)
            $as_root apt-get update -qq
            $as_root apt-get install -y -qq webp
          elif command -v brew > /dev/null; then
            brew install webp
          fi
        fi

        # A checkout has one commit, unless it is asked for more. If the rest cannot be fetched, Galley says what that costs.
        if [[ $needs == *history* ]]; then
          folder=${CONTENT:-.}
          # shellcheck disable=SC2016
          deepen='[ "$(git rev-parse --is-shallow-repository)" != true ] || git fetch --quiet --no-tags --unshallow origin "$(git rev-parse HEAD)"'
          (cd -- "$folder" && sh -c "$deepen" && git submodule --quiet foreach --recursive "$deepen") ||
            echo "::warning::The history that the dates of pages need could not be fetched. Check out with 'fetch-depth: 0'."
        fi

        if [ "$CHECK" = true ]; then
          galley check || {
            echo "::error::The check failed. To let broken links through, add 'broken-link', 'broken-fragment' and 'omitted-draft' (a link to a page that waits or is omitted) to the setting 'silence', or give this step 'check: false'."
            exit 1
          }
        fi
        galley build "--output=$OUTPUT"
