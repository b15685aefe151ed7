name: Pages
on:
  push:
    #{branches}
  #{schedule}
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
        #{history}
      - id: pages
        uses: actions/configure-pages@v6
      - uses: OWNER/galley@main
        with:
          base-url: ${{ steps.pages.outputs.base_url }}/
          #{inputs}
          # A broken link stops the workflow. To let all problems through, add:
          # check: false
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site
          # Without this, .well-known is left out.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
