package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maths that is set at build time: its macros, numbers and mistakes, and the places that repeat it. */
class TypesetTest {
    private static final String BLOG = """
            base_url = 'https://a.test/n/'
            one_page = 'all.html'
            macros = { R = '\\mathbb{R}' }
            [[lists]]
            path = 'b/'
            pages = 'b/**'
            feed = true
            """;

    private static final String POST = """
            ---
            date: 2020-01-0%d
            title: On $\\R^n$ & more
            ---
            $$\\newcommand{\\T}{\\%s}$$

            First $\\T$, by $\\eqref{e}$.

            ## The $\\T$ case

            ![A $\\T^2$ plot](p.svg)

            ## End

            $$
            \\T = 1 \\label{e}
            $$
            """;

    @TempDir
    Path folder;

    /** The page as it is drawn, without what only a screen reader gets. */
    private static Document drawn(String html) {
        Document page = Jsoup.parse(html.replace("\u200B", ""));
        page.select(".katex-mathml").remove();
        return page;
    }

    private TestSite blog() {
        return new TestSite(
                folder,
                "_galley.toml",
                BLOG,
                "index.md",
                "# Home",
                "b/one.md",
                POST.formatted(1, "alpha"),
                "b/two.md",
                POST.formatted(2, "beta"),
                "b/p.svg",
                "<svg xmlns='http://www.w3.org/2000/svg'/>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            $$a \\label{x}$$¶¶$$b$$¶¶$$c$$ (y)                                      => (1) (2)     => (1) 2
            $$\\begin{align} a \\\\ b \\nonumber \\\\ c \\label{x} \\end{align}$$¶¶$$d \\label{y}$$ => (1)(2) (3) => (2) 3
            $$\\begin{align*} a \\\\ b \\label{y} \\\\ c \\label{x} \\end{align*}$$  => (1)(2)      => (2) 1
            $$a \\label{x} \\tag{A<1}$$¶¶$$\\begin{equation} b \\end{equation}$$ (y) => (A<1) (1)   => (A<1) 1
            $$\\begin{aligned} a \\label{x} \\\\ b \\end{aligned}$$ (y)              => (1)         => (1) 1
            $$a % \\label{no}¶\\label{x}\\label{y}$$                                 => (1)         => (1) 1
            $$a \\tag{$x_1^2$} \\label{x}$$¶¶$$b \\tag{\\ref{x}b} \\label{y}$$ => (x12) (x₁²b) => (x₁²) x₁²b
            $$\\begin{align} a \\tag*{} \\\\ b \\label{x} \\\\ c \\label{y} \\end{align}$$ => (1)(2) => (1) 2
            ## x¶¶$\\def\\l{\\label{x}}$¶¶$$a \\l$$¶¶$$b \\tag*{*}$$ (y)             => (1) *       => (1) *
            """)
    void aReferenceShowsItsNumberAndLeadsToItsFormula(String formulas, String numbers, String references) {
        TestSite site = TestSite.ofLine(folder, "index.md § # T¶¶$\\eqref{x}$ $\\ref{y}$¶¶" + formulas);
        assertThat(site.build().err()).isEmpty();
        Document page = drawn(site.built().get("index.html"));
        assertThat(page.select(".katex-tag").text()).isEqualTo(numbers);
        assertThat(page.select(".katex-reference").text()).isEqualTo(references);
        for (String url : page.select(".katex-reference").eachAttr("href"))
            assertThat(page.getElementById(url.substring(1)).closest(".math.block"))
                    .isNotNull();
        assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            b/a.md § $a < b$, $a < "b" \\no$ and $\\no$           => b/a.md:1:19: Undefined control sequence: \\no § b/a.md:1:29: \\no
            b/a.md § > $$¶> a &¶> $$                              => b/a.md:2:5: got '&'
            b/a.md § $\\frac{a}{b$                                => b/a.md:1:11: expected '}'
            b/a.md § $\\def\\a{xxxxxxxxxxxx\\no}$ $b + \\a$       => b/a.md:1:28: \\no
            b/a.md § $\\def\\a{1}$ § b/b.md § $\\a$               => b/b.md:1:2: \\a
            b/a.md § $$a \\label{one}$$¶¶$\\ref{oen}$             => b/a.md:3:2: (did you mean 'one'?)
            b/a.md § $$a \\label{e}$$¶¶$$b$$ (e)                  => b/a.md:3:3: has the label 'e' too
            b/a.md § $a = 50% + b$                                => b/a.md:1:2: write \\% for the sign
            b/a.md § ---¶title: A $\\no$¶---¶a                    => b/a.md:2:8: \\no
            b/a.md § # A $\\no$¶¶## B $\\nor$¶¶## C               => b/a.md:1:6: \\no § b/a.md:3:7: \\nor
            b/a.md § a¶¶![$\\no$](https://b.test/p.png)           => b/a.md:3:1: \\no
            """)
    void aMistakeIsToldOnceAtItsPlace(String files, String expected) {
        new TestSite(folder, "_galley.toml", BLOG.replace("feed = true", ""));
        TestSite site = TestSite.ofLine(folder, files);
        for (String said : List.of(site.build().err(), site.check().err())) {
            List<String> lines =
                    said.lines().filter(line -> line.startsWith("content/")).toList();
            String[] wanted = expected.split(" § ");
            assertThat(lines).hasSameSizeAs(wanted);
            for (int i = 0; i < wanted.length; i++) {
                String[] parts = wanted[i].split(" ", 2);
                assertThat(lines.get(i))
                        .contains(parts[0] + " warning: ", parts[1])
                        .endsWith("[maths]");
            }
        }
    }

    @Test
    void whatRepeatsAFormulaHasItsPagesMacrosAndNumbers() {
        TestSite site = blog();
        Map<String, String> built = site.built();
        assertThat(site.check().err()).isEmpty();

        Document post = drawn(built.get("b/one.html"));
        assertThat(post.title()).isEqualTo("On ℝⁿ & more");
        assertThat(post.select("h1 .katex")).hasSize(1);
        assertThat(post.select(".menu [aria-current]").text()).isEqualTo("On ℝⁿ & more");
        assertThat(post.select(".toc a").eachText()).containsExactly("The α case", "End");
        assertThat(post.select("article img").attr("alt")).isEqualTo("A α² plot");

        Document list = drawn(built.get("b/index.html"));
        assertThat(list.select(".post p").eachText()).containsExactly("First β, by (1).", "First α, by (1).");
        assertThat(list.select(".post p a").eachAttr("href")).containsExactly("/n/b/two.html#e", "/n/b/one.html#e");
        assertThat(list.select("link[href$=typeset.css]")).hasSize(1);

        Document all = drawn(built.get("all.html"));
        assertThat(all.select(".katex-reference").stream()
                        .map(link -> all.getElementById(link.attr("href").substring(1))
                                .parent()
                                .text()))
                .containsExactly("β=1(1)", "α=1(1)");

        Document feed = Jsoup.parse(built.get("b/atom.xml"), Parser.xmlParser());
        assertThat(feed.select("entry > title").eachText()).containsOnly("On ℝⁿ & more");
        Document entry = Jsoup.parse(feed.selectFirst("content").text());
        assertThat(entry.select("math mi").eachText()).containsOnly("β");
        assertThat(entry.select(".katex-html")).isEmpty();
        assertThat(entry.select("a").attr("href")).isEqualTo("https://a.test/n/b/two.html#e");

        assertThat(built.entrySet().stream().filter(file -> file.getKey().contains("search/pages/")))
                .anyMatch(file -> file.getValue().contains("On ℝⁿ & more")
                        && file.getValue().contains("The α case"))
                .noneMatch(file -> file.getValue().contains("\\\\"));
    }

    @Test
    void aDescriptionAnExcerptAndTheContentsAreNotTrippedByFormulas() {
        Map<String, String> built = blog().write("b/one.md", """
                        ---
                        date: 2021-01-01
                        description: About $\\R^2$
                        ---
                        $\\def\\a{b}$

                        Words $\\a$.

                        ## By $\\eqref{e}$ too

                        ## End

                        $$a$$ (e)
                        """).built();
        Document post = drawn(built.get("b/one.html"));
        assertThat(post.select("meta[name=description]").attr("content")).isEqualTo("About ℝ²");
        assertThat(post.select(".toc a").eachText()).containsExactly("By (1) too", "End");
        assertThat(built.get("b/atom.xml")).contains("<summary>About ℝ²</summary>");
        assertThat(drawn(built.get("b/index.html")).selectFirst(".post p").text())
                .isEqualTo("Words b.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"$\\href{https://b.test/}{K}$", "$$\\url{https://b.test/}$$", "\\(\\href{https://b.test/}{K}\\)"
            })
    void aFormulaInALineMayLink(String formula) {
        Document page = drawn(
                new TestSite(folder, "a.md", "A " + formula + " b").built().get("a.html"));
        assertThat(page.select(".katex a").eachAttr("href")).containsExactly("https://b.test/");
    }

    @Test
    void aWebAddressInEscapedBracketsIsNoFormula() {
        TestSite site = new TestSite(folder, "a.md", "A \\(https://b.test/x^2\\) b");
        assertThat(drawn(site.built().get("a.html")).select(".math")).isEmpty();
    }

    @Test
    void aLayoutThatTypesetsInTheBrowserKeepsItsTex() {
        TestSite site = blog().write("_layout.html", "{{ page.title }}{{ content }}{{ 'maths.js' | asset }}");
        Map<String, String> built = site.built();
        assertThat(built.get("b/one.html")).contains("On $\\R^n$ & more");
        for (String path : List.of("b/one.html", "b/index.html", "all.html"))
            assertThat(built.get(path))
                    .contains("<span class=\"math inline\">\\T</span>")
                    .doesNotContain("katex");
    }

    @Test
    void typesettingTwiceChangesNothingAndATemplatesFormulasReachItsFeed() {
        String formula = "<span class='math inline'>a^2</span>";
        TestSite site = blog().write(
                        "b/t.html",
                        "{% set date = '2021-01-01' %}<main>{% filter typeset | typeset %}" + formula
                                + "{% endfilter %}</main>");
        Map<String, String> built = site.built();
        assertThat(drawn(built.get("b/t.html")).select(".katex").eachText()).containsExactly("a2");
        assertThat(built.get("b/atom.xml")).contains("a^2").doesNotContain("katex-html");
    }

    @Test
    void statusTellsAChangedFormulaFromAChangedMenu() {
        TestSite site = blog();
        site.built();
        site.write("b/one.md", POST.formatted(1, "alpha").replace("= 1", "= 2"), "new.md", "# New");
        assertThat(site.galley("status", site.content, site.docs).out()).contains("1 new page, 1 changed page");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            macros = { R2 = 'a' }           => made of the letters
            macros = { B = "\\beta" }       => put this TeX in single quotes
            macros = { R = 1 }              => must be text
            """)
    void aMistakeInTheSitesMacrosIsAnError(String setting, String message) {
        assertThat(new TestSite(folder, "_galley.toml", setting).refused()).contains("_galley.toml:1:", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from = 'jekyll' § _layouts/a.html § {% if a %}<script>MathJax.Hub.Config({TeX: {Macros: %s}})</script>",
                "from = 'mkdocs' § mkdocs.yml § markdown_extensions: [pymdownx.arithmatex]¶extra_javascript: [m.js] § docs/m.js § MathJax = {tex: {macros: %s}}",
                "from = 'mdbook' § book.toml § [book]¶src = 'docs'¶[output.html]¶mathjax-support = true § docs/SUMMARY.md § - [A](a.md) § theme/head.hbs § <script>render({macros: %s})</script>"
            })
    void aProjectHasTheMacrosOfItsThemeUnlessTheSettingsHaveOthers(String files) {
        String macros = "{E: '\\\\alpha', '\\\\F': ['#1+', 1], G: 'no'}";
        TestSite site = TestSite.ofLine(folder, "_galley.toml § macros.G = 'g'¶" + files.replace("%s", macros))
                .write("docs/a.md", "---\n---\n$$\n\\E \\F{f} \\G\n$$");
        assertThat(site.built().values().stream()
                        .map(html -> drawn(html).select(".katex").text()))
                .contains("αf+g");
    }

    @Test
    @Tag("slow")
    void theEngineLoadsOnlyForAFormulaThatIsNotInTheCache() throws Exception {
        TestSite site = blog();
        Map<String, String> cold = site.built();
        site.write("b/one.md", POST.formatted(1, "alpha") + "\nAgain $\\T$.");
        assertThat(TestSite.finish(site.process(List.of("-verbose:class"), "build"))
                        .out())
                .contains("dev.galley.maths.Typesetter ")
                .doesNotContain("org.mozilla");
        assertThat(TestSite.read(site.docs).get("b/two.html")).isEqualTo(cold.get("b/two.html"));
    }
}
