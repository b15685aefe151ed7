package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MkDocsTest extends ProjectTest {
    @Override
    String kind() {
        return "mkdocs";
    }

    @Test
    void givesItsUrlsNavigationAndRedirects() {
        build("""
                -- mkdocs.yml
                site_name: !ENV [NAME, Docs]
                site_url: https://a.test/p/
                theme: {name: material, features: [navigation.indexes]}
                exclude_docs: |
                  /private/
                markdown_extensions:
                  - pymdownx.emoji:
                      emoji_index: !!python/name:material.extensions.emoji.twemoji
                plugins:
                  - macros
                  - redirects:
                      redirect_maps:
                        old.md: guide/use.md#a
                nav:
                  - Home: index.md
                  - Guide:
                      - guide/README.md
                      - guide/use.md
                      - Made: guide/made.md
                  - Code: https://b.test/
                -- docs/index.md
                [u](guide/use.md#a)
                -- docs/guide/README.md
                # G
                -- docs/guide/use.md
                # Use
                ![](a b.png) <img src="../a%20b.png"> [h](../index.md) [o](../../other/)
                -- docs/guide/a b.png
                x
                -- docs/other.md
                o
                -- docs/private/a.md
                secret
                -- docs/_static/a.html
                {{ as it is
                -- setup.py
                code
                """);
        assertThat(TestSite.own(built))
                .containsExactlyInAnyOrder(
                        "index.html",
                        "guide/index.html",
                        "guide/use/index.html",
                        "guide/a b.png",
                        "other/index.html",
                        "_static/a.html",
                        "old/index.html");
        assertThat(outline()).isEqualTo("Home=/;Guide=/guide/(Use=/guide/use/;);Code=https://b.test/;");
        assertThat(body("guide/use/index.html"))
                .contains(
                        "<img src=\"../a%20b.png\" alt=\"\" /> <img src=\"../a%20b.png\"> <a href=\"../../\">h</a> <a href=\"../../other/\">");
        assertThat(built.get("old/index.html")).contains("url=/p/guide/use/#a");
        assertThat(said)
                .contains(
                        "mkdocs.yml:19:15: warning: the docs have no 'guide/made.md'",
                        "mkdocs.yml:10:5: warning: Galley does not run these, which would change the pages: macros [not-run]");
    }

    @Test
    void aMissingPageIsNamedAtItsEntryInTheNav() {
        build("-- docs/index.md\na\n-- mkdocs.yml\nextra: {a: made.md}\nnav:\n  - index.md\n  - made.md\n");
        assertThat(said).contains("mkdocs.yml:4:5: warning: the docs have no 'made.md'");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            §# Café - au  lait!¶# Café - au lait¶# 日本§ => §<h1 id="cafe-au-lait">Café - au  lait!</h1><h1 id="cafe-au-lait_1">Café - au lait</h1><h1 id="_1">日本</h1>§
            §#Tight { #t .c }§                  => §<h1 id="t" class="c">Tight</h1>§
            - a¶  - b¶    - c                   => <ul><li>a</li><li>b<ul><li>c</li></ul></li></ul>
            1. a¶¶    b¶¶        code           => <ol><li><p>a</p><p>b</p><pre><code>code</code></pre></li></ol>
            <div>¶¶    <b>*a*</b>¶¶</div>       => <div>    <b>*a*</b></div>
            <div class="g" markdown>¶*a*¶</div> => <div class="g"><p><em>a</em></p></div>
            <p markdown="1">*a*</p>             => <p><em>a</em></p>
            [a](https://a.test){ .b w=5% }      => <p><a href="https://a.test" class="b" w="5%">a</a></p>
            a¶{: #p }¶¶[TOC]¶¶{x} {a: 1}        => <p id="p">a</p><p>{x} {a: 1}</p>
            §[TOC]¶¶## A¶### <B¶## C§           => §<ul><li><a href="#a">A</a><ul><li><a href="#b">&lt;B</a></li></ul></li><li><a href="#c">C</a></li></ul><h2 id="a">A</h2><h3 id="b">&lt;B</h3><h2 id="c">C</h2>§
            <div>¶¶```sh¶a </div>¶```¶¶*b*</div> => <div><pre><code class="language-sh">a &lt;/div&gt;</code></pre>*b*</div>
            <div><pre>¶```¶a¶```¶</pre></div>   => <div><pre>```a```</pre></div>
            §<meta name="a">¶<h2>b</h2>¶*c*§     => <meta name="a"><h2>b</h2><p><em>c</em></p>
            §## A ## {: #n }¶##\u00a0B§          => §<h2 id="n">A</h2><h2 id="b">B</h2>§
            $p_i$s $5 or $6 \\[[1](https://a.test/?b=c)\\] => <p><span class="math inline">p_i</span>s $5 or $6 [<a href="https://a.test/?b=c">1</a>]</p>
            ```{.c file=a}¶b¶```                => <pre><code class="language-c">b</code></pre>
            <br>¶*a*                            => <p><br><em>a</em></p>
            * a¶{#x}¶¶    b                     => <ul><li id="x"><p>a</p><p>b</p></li></ul>
            a¶b¶:   c                           => <dl><dt>a</dt><dt>b</dt><dd>c</dd></dl>
            [`B`][a.B] [a.C][] [d][e] f[i][j]¶¶[e]: https://a.test => <p><span><code>B</code></span> <span>a.C</span> <a href="https://a.test">d</a> f[i][j]</p>
            ==a== ^^b^^ ++ctrl+c++ i++          => <p><mark>a</mark> <ins>b</ins> <span><kbd>Ctrl</kbd>+<kbd>C</kbd></span> i++</p>
            :material-check:{ .lg } `#!py a`    => <p>✓ <code>a</code></p>
            a (:octicons-pencil-24:) :material-web: b => <p>a (pencil)  b</p>
            | a | b |¶|-|-|¶| :material-close: | :fontawesome-brands-linux: | => <table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>✗</td><td>linux</td></tr></tbody></table>
            (c) a --> b `(c)`                   => <p>© a → b <code>(c)</code></p>
            1. a¶```¶b¶¶    - c¶```¶d¶¶1. e¶> f => <ol><li><p>a</p><pre><code>b    - c</code></pre><p>d</p></li><li><p>e</p><blockquote><p>f</p></blockquote></li></ol>
            - a¶¶```¶b¶```                      => <ul><li>a</li></ul><pre><code>b</code></pre>
            [a]¶[x] ![b][x] [c] [x](#) [x]¶¶[x]: //a.test¶[X]: //b.test "t" => <p><a href="//b.test" title="t">a</a> <img src="//b.test" alt="b" title="t" /> [c] <a href="#">x</a> <a href="//b.test" title="t">x</a></p>
            §## A { data-x }¶## B {#b title="{\\"c\\"}"}¶## C {d}§ => §<h2 data-x="" id="a">A</h2><h2 id="b" title="{&quot;c&quot;}">B</h2><h2 id="c-d">C {d}</h2>§
            \\begin{align*}¶a_1 \\\\ b_1¶\\end{align*} => <div class="math block">\\begin{align*}a_1 \\\\ b_1\\end{align*}</div>
            - a¶  ```¶  b¶    ```¶¶c                => <ul><li>a<pre><code>b</code></pre></li></ul><p>c</p>
            !!! tip ""¶¶    <figure>¶        <figcaption markdown>_a_ $b$</figcaption></figure> => <div class="callout callout-tip"><figure><figcaption><em>a</em> <span class="math inline">b</span></figcaption></figure></div>
            - a¶¶    <div>¶    <pre>¶     *b*</pre></div> => <ul><li><p>a</p><div><pre> *b*</pre></div></li></ul>
            a¶b¶---¶¶c¶---                      => <p>ab</p><hr /><h2 id="c">c</h2>
            [:material-eye:](//a.test){ title=B } [:simple-x:](//a.test) => <p><a href="//a.test" title="B">B</a> <a href="//a.test">x</a></p>
            1. a¶¶[x]: //a.test¶¶1. b           => <ol><li><p>a</p></li><li><p>b</p></li></ol>
            :tada:{ .lg } a                     => <p>🎉 a</p>
            - <div>¶    <!-- a -->¶        *b*</div> => <ul><li><div><!-- a --><em>b</em></div></li></ul>
            - <div>¶        <pre>¶     b</pre></div> => <ul><li><div>    <pre> b</pre></div></li></ul>
            - <p><a href=//a.test/?b=1>c</a></p>   => <ul><li><p><a href=//a.test/?b=1>c</a></p></li></ul>
            §## /{data-a}§                       => §<h2 id="data-a">/{data-a}</h2>§
            W3C W3Cs¶¶*[W3C]: A "body"          => <p><abbr title="A &quot;body&quot;">W3C</abbr> W3Cs</p>
            \\(a_1\\) \\[b\\]                   => <p><span class="math inline">a_1</span> [b]</p>
            !!! tip "A *b*"¶    c               => <div class="callout callout-tip"><p class="callout-title">A <em>b</em></p><p>c</p></div>
            /// note | T¶    open: true¶¶b¶///  => <div class="callout callout-note"><p class="callout-title">T</p><p>b</p></div>
            ::: a.B¶    options: 1              => <p><code>a.B</code></p>
            """)
    void readsPythonMarkdown(String markdown, String html) {
        build(
                "-- mkdocs.yml\nmarkdown_extensions: [pymdownx.mark, pymdownx.caret, pymdownx.keys, pymdownx.arithmatex, pymdownx.smartsymbols, pymdownx.emoji, def_list]\nplugins: [autorefs]\n-- docs/index.md\n"
                        + markdown.replace('¶', '\n'));
        assertThat(body("index.html").replace("\n", "")).isEqualTo(html);
        assertThat(said.lines().filter(line -> line.contains("warning")))
                .allMatch(line -> line.endsWith("autorefs [not-run]"));
    }

    @Test
    void readsFootnotesAsPythonMarkdownDoes() {
        build("""
            -- mkdocs.yml
            site_name: t
            -- docs/index.md
            [a][^1] b[^c d] [a]

            [a]: https://a.test
            [^1]:
              One
            [^c d]: Two

                more
            """);
        var page = Jsoup.parse(body("index.html"));
        assertThat(page.select("a[href^=https]").eachText()).containsExactly("a", "a");
        assertThat(page.select("li p").stream().map(note -> note.ownText())).containsExactly("One", "Two", "more");
        assertThat(page.text()).doesNotContain("^");
    }

    @Test
    void aSectionWithNoLabelHasItsIndexsTitleAndATabsLabelShowsNoCodes() {
        build("""
                -- mkdocs.yml
                theme: {features: [navigation.indexes]}
                markdown_extensions: [pymdownx.emoji]
                nav: [index.md, "": [t/index.md, t/a.md]]
                -- docs/index.md
                === ":x: Bad :material-check:"
                    a
                -- docs/t/index.md
                # Tour
                -- docs/t/a.md
                # A
                """);
        assertThat(outline()).endsWith("Tour=/t/(A=/t/a/;);");
        assertThat(body("index.html")).contains(">❌ Bad</label>");
    }

    @Test
    void includesFilesThatAreNamedInBraces() {
        build("""
                -- mkdocs.yml
                markdown_extensions: [mdx_include, markdown_include_variants]
                -- docs/index.md
                {!README.md!}

                ```py
                {!> a.py [ln:1-2]!}
                ```

                {* a.py ln[1,3:4] hl[4] *}

                {!../outside.md!}
                {!a.py [ln:7-8]!}
                --8<-- "a.py" {!a.py!}
                -- README.md
                *read*
                -- a.py
                one
                two
                ```
                four
                """);
        assertThat(Jsoup.parse(body("index.html"))
                        .select("em, pre, mark, p:last-child")
                        .eachText())
                .containsExactly("read", "one\ntwo", "one\n…\n```\nfour", "four", "--8<-- \"a.py\" {!a.py!}");
        assertThat(said)
                .contains(
                        "index.md:9:1: warning: '../outside.md' lies outside",
                        "index.md:10:1: warning: 'a.py [ln:7-8]' names a part",
                        "index.md:11:15: warning: Galley includes a file only")
                .doesNotContain("not-run");
    }

    @Test
    void includesSnippetsFromInsideTheProjectOnly() {
        build("""
                -- mkdocs.yml
                use_directory_urls: no
                markdown_extensions: [pymdownx.snippets]
                -- docs/a.md
                --8<-- "docs/.part.md"

                - item

                    ```
                    --8<-- "a.py:b"
                    --8<-- "a.py:1:1"
                    ;--8<-- "shown"
                    ```

                --8<-- "../outside.md"
                -- docs/.part.md
                # Title

                {{< x >}}
                -- a.py
                one
                # --8<-- [start:b]
                two
                # --8<-- [end:b]
                -- ../outside.md
                secret
                """);
        assertThat(body("a.html"))
                .contains("<code>two\none\n--8&lt;-- &quot;shown&quot;\n</code>")
                .doesNotContain("secret");
        assertThat(outline()).isEqualTo("Title=/a.html;");
        assertThat(said)
                .contains(
                        "docs/a.md:11:1: warning: '../outside.md' lies outside the project",
                        "docs/.part.md:3:1: warning: this looks like a Hugo");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            a: 1¶docs_dir: ../x                        => mkdocs.yml:2:1: error: '../x' lies outside the project
            a: 1¶docs_dir: /etc                        => mkdocs.yml:2:1: error: '/etc' lies outside the project
            a: 1¶INHERIT: ../x.yml                     => mkdocs.yml:2:1: error: '../x.yml' lies outside the project
            docs_dir: none                             => mkdocs.yml:1:1: error: the project has no folder 'none'
            a: 1¶site_name: [a]                        => mkdocs.yml:2:1: error: 'site_name' must be text
            a: 1¶b: c: d                               => mkdocs.yml:2:5: error: invalid YAML
            markdown_extensions: [pymdownx.snippets]   => docs/a.md:1:1: error: 'docs/a.md' includes itself
            """)
    void locatesWhatItCannotRead(String config, String error) {
        assertThat(new TestSite(folder, "mkdocs.yml", config.replace('¶', '\n'), "docs/a.md", "--8<-- \"docs/a.md\"")
                        .refused("--from", "mkdocs"))
                .contains(error);
    }
}
