package dev.galley.soak;

/** Each parser that Galley has of its own: the file that it reads, a valid text, and what else the site needs to reach it. */
public enum FuzzTarget {
    TEMPLATE(
            "a.html",
            "{% extends '_b' %}{# c #}{% set a, b = [1.5e3, {'k': \"v\\n\"}] %}{% block x %}{%- for i in a[1:] if i is not odd -%}{{ i | d(1) ~ f(*a, k=2) }}"
                    + "{% else %}{% raw %}{{{% endraw %}{% endfor %}{% macro m(p=1) %}{% call(z) m() %}{% endcall %}{% endmacro %}{% endblock x %}"),
    MARKDOWN(
            "a.md",
            "{.a #b k=\"v\"}\n# \"H\" -- x\n\nT\n: d [s]{.c} $m$ \\* &quot;[^n]\n\n$$\nx\n$$ (l)\n\n# | a\n--|:-:\n1 | `2`{.x}\n\n[^n]: ^[i]\n\n- [x] a\n  > b\n"),
    PAGE_MARKDOWN(
            "a.md",
            "## H {#i .c}\n> [!tip]- T\n> $5 www.a.test :tada: [[b#H|l]] **「あ」**い\n\n!!! note \"N\"\n    === \"A\"\n        <kbd>--x</kbd> {{< s >}}\n\n:::box k=\"v\"\n```py title=\"t\" {1} linenums file=\"c.py\" lines=\"1-2\"\n```\n:::\n",
            "b.md",
            "# H",
            "c.py",
            "a\nb\n",
            "_components/box.html",
            "<div title='{{ args.k }}'>{{ content }}</div>"),
    YAML(
            "a.md",
            "\n---\ntitle: 'T'\ndate: 2026-01-02 03:04\ntags: [a, {b: 1.5}]\nx: &x {k: v}\ny:\n  <<: *x\n  z: |\n    😀\n---\nbody"),
    TOML("a.md", "+++\ntitle = 1.10\ndate = 2026-01-02\n[t]\na = [1, {b = \"\\u00e9\"}]\n+++\nbody"),
    SETTINGS(
            "_galley.toml",
            "base_url = \"https://a.test/b/\"\ncopy = [\"a/**\"]\ncsp = true\n[[feeds]]\npath = \"f.xml\"\npages = \"*\"\n[redirects]\n\"a/\" = \"/b\"\n"),
    MASTER_DOCUMENT(
            "master-doc.txt",
            "---\ntitle: A\npart: part\nlink: a\n---\n\n---\ntitle: B\npart: section\nuri: b/c\n---\n<a href=\"@@a#x\">a</a>\n"),
    MENU("articles/menu", "Topic\n  *Some article?\n\n*Other\n"),
    REDIRECT_LIST(
            "uri_to_fix.txt",
            "// c\nold/a | @@a#x // d\nb.html|https://a.test/?q\n%C3%A9 | /toc/\n",
            "master-doc.txt",
            "---\ntitle: A\npart: part\nlink: a\n---\n"),
    CSS(
            "a.css",
            "@charset \"utf-8\";@layer a;@import url( 'b.css' ) print;/*! l */@font-face{src:url(/f\\2e woff)}\n#a>b:not(.c,[d=\"e\"]){--x:{a:b};top:calc(1px + -2.5e1%);& i{display:none}}",
            "_galley.toml",
            "minify = true\nhtml = 'pretty'\ncsp = true\nbase_url = 'https://a.test/b/'\n[bundles]\n'all.css' = ['a.css']",
            "p.html",
            "<link rel=stylesheet href=a.css><p>x"),
    HTML(
            "include/a.html",
            "<!doctype html><head><meta charset=utf-8><meta http-equiv=refresh content='0; url=/x'><style>#i{b:url(/x)}</style><!-- c --></head><p id=i style='a:url(/y)' onclick=\"f()\">a <b>b</p>"
                    + "<img srcset=\"/a 1x, b 2x\" src=/c/><iframe srcdoc='<a href=/d>'></iframe><svg><style><![CDATA[a{b:url(/e)}]]></style></svg><script type=module>import {a} from './m.js'</script><a href=@@a#i>",
            "master-doc.txt",
            "---\ntitle: A\npart: part\nlink: a\ninclude: a.html\n---\n",
            "_galley.toml",
            "html = 'minified'\ncsp = true\nintegrity = true\none_page = 'all.html'\nbase_url = 'https://a.test/b/'"),
    CSV(
            "_a.csv",
            "Title;;\n\nn;\"b, c\";d\n1,5;\"x\ny\"\"\";\nz;;3\n",
            "_galley.toml",
            "[[records]]\ndata = '_a.csv'\npath = '{n}/'\ntemplate = '_t.html'",
            "_t.html",
            "{{ record }}"),
    JSON(
            "_a.json",
            "{\"k\": [1, -2.5e3, 12345678901234567890, true, null, {\"s\": \"\\u00e9\"}]}",
            "a.txt",
            "{{ '_a.json' | data }}"),
    MKDOCS_CONFIG(
            "mkdocs.yml",
            "site_name: !ENV [A, b]\nsite_url: https://a.test/b/\nrepo_url: https://a.test/r\nexclude_docs: |\n  [a-c]*/**\nmarkdown_extensions:\n  - toc: {separator: _}\nplugins:\n  - redirects: {redirect_maps: {o.md: a.md#x}}\nnav:\n  - A: a.md\n  - S: [https://a.test, d/]\n",
            "_galley.toml",
            "from = 'mkdocs'",
            "docs/a.md",
            "# A b"),
    MKDOCS_PAGE(
            "docs/a.md",
            "#H {: #i .c }\n1. a ++ctrl+c++ ==b== :material-a:{ .c } [l](a b.md)\n\n    --8<-- \"p:1:2,3\"\n\n<div markdown>\n\\(x\\) AB\n{: a=\"b\" }\n</div>\n\n/// tab | T\n<p markdown>*a*</p>\n///\n*[AB]: c\n::: a.b\n\n[TOC]\n\n{!p!}\n{* p ln[1:2] hl[2] *}\n<div>\n```c\nd\n```\n</div>\n<br>\nT\nU\n:   [`e`][f.G][^n]\n\n[^n]: h\n* i\n{#j}\n\nk\n[l]: /m(\n\n- **a:**b ![x] [l] [l][^o p]\n```\nq\n```\nr\n\n    <p>_s_\n[^o p]:\n t\n\\begin{u}\\end{u}\n---\n",
            "_galley.toml",
            "from = 'mkdocs'",
            "p",
            "a\nb\nc\n",
            "mkdocs.yml",
            "markdown_extensions: [pymdownx.snippets, pymdownx.keys, pymdownx.mark, pymdownx.arithmatex, def_list, mdx_include, markdown_include_variants]\nplugins: [autorefs]"),
    BOOK_SUMMARY(
            "SUMMARY.md",
            "# S\n[A](SUMMARY.md \"t\")\n## P\n* [`B`](<b.md#x>)\n\t1. [C]()\n---\n{{#include b.md:1:2}} {% hint style=\"info\" %}\n```rust\n# a\n```\n",
            "_galley.toml",
            "from = 'mdbook'",
            "b.md",
            "b"),
    JEKYLL_POST(
            "_posts/2020-01-02-a.md",
            "---\ncategories: [a]\npermalink: /:year/:title/\nredirect_from: /o\n---\n{{ page.title | append: 'x' }}{% raw %}{{{% endraw %}\n{% highlight c linenos %}\na\n{% endhighlight %}\n{% for p in site.posts %}{% endfor %}$$x$$ \\\\(y\\\\){::comment}c{:/}\n<div>\n$$z$$</div>\n\n| a | [b] |\n|=|\n| `c` | **d.**e\n{: .f}\n\n[b]: /\n<p markdown=\"1\">\n- g</p>\n",
            "_galley.toml",
            "from = 'jekyll'"),
    VAULT_NOTE(
            "a.md",
            "---\naliases: [c]\npermalink: p/q\n---\n# H\n[[c#H|l]] ![[a#^b]] ![[#H]] `%%` %%x%% ![w|30](p.png)\n\n> [!tip] [[a]]\n> - q ^b\n\n^c\n",
            "_galley.toml",
            "from = 'obsidian'"),
    MANIFEST(
            "../docs/.galley-manifest",
            "galley-manifest 1\n.nojekyll\na/100%25 é.txt\n2\nffa0da5d885fba09d903c782713b6b09\n",
            "a.txt",
            "a");

    final String file;
    public final String valid;

    @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
    final String[] others;

    FuzzTarget(String file, String valid, String... others) {
        this.file = file;
        this.valid = valid;
        this.others = others;
    }
}
