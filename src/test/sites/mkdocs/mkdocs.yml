site_name: Kettle
nav:
  - index.md
  - Guide:
      - Boiling: guide/boil.md
      - Descaling: guide/descale.md
draft_docs: |
  plans.md
markdown_extensions:
  - admonition
  - attr_list
  - pymdownx.snippets
plugins:
  - minify
  - macros
  - redirects:
      redirect_maps:
        boil.md: guide/boil.md
