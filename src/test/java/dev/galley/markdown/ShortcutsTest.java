package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Triggers and the other shortcuts only skip work: every result is that of the full way, which runs each syntax that is on
 * over the whole text. After changing one, run this with {@code -Dgalley.documents=300000}.
 */
class ShortcutsTest {
    private static final int DOCUMENTS = Integer.getInteger("galley.documents", 3000);
    private static final Converter QUICK = new Converter(Syntaxes.ALL, true);
    private static final Converter FULL = new Converter(Syntaxes.ALL, false);

    @Test
    void randomDocumentsComeOutAsByTheFullWay() {
        RandomMarkdown random = new RandomMarkdown(20261224);
        for (int i = 0; i < DOCUMENTS; i++)
            assertSameBothWays(random.document(), random.flavour(), random.additionsOff());
    }

    @Test
    void aTracedRenderGivesWhatAPlainOneDoes() {
        RandomMarkdown random = new RandomMarkdown(25);
        for (int i = 0; i < DOCUMENTS; i++) {
            Text text = new Text("a.md", random.document());
            Flavour flavour = random.flavour();
            Set<Addition> off = random.additionsOff();
            assertThat(rendered(text, flavour, off, new Trace()))
                    .as("%s%nin %s", text, flavour)
                    .isEqualTo(rendered(text, flavour, off, Trace.OFF));
        }
    }

    private static List<Object> rendered(Text text, Flavour flavour, Set<Addition> off, Trace trace) {
        RecordingSite site = new RecordingSite(flavour, trace);
        return List.of(
                resultOf(() -> QUICK.page(text, 0, true, off, site)),
                site.warnings(),
                site.followed(),
                resultOf(() -> QUICK.filter(text, 0, true, site::follow, trace)));
    }

    @Test
    void withoutHtmlOfItsOwnAPageHasNoUrlThatTheSiteWasNotAskedAbout() {
        RandomMarkdown random = new RandomMarkdown(24);
        int links = 0;
        for (int i = 0; i < DOCUMENTS; i++) {
            String markdown = random.document();
            // A fence may name a file that is not there.
            if (markdown.contains("```") || markdown.contains("~~~")) continue;
            Markdown.Rendered page = QUICK.page(
                    new Text("a.md", markdown), 0, true, Set.of(), new RecordingSite(Flavour.GALLEY, Optional.empty()));
            if (page.hasOwnHtml()) continue;
            List<Reference> found = new HtmlPage(page.html()).references();
            assertThat(found)
                    .as(markdown)
                    .map(Reference::url)
                    .allMatch(url -> url.startsWith("#") || url.contains("?followed"));
            links += found.size();
        }
        assertThat(links).isGreaterThan(DOCUMENTS / 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[x](http://a.b/c",
                "# fn1",
                "&lbrack;&lbrack;Page]]",
                "- [&#120;] done",
                "&#x4e2d;\n&#x6587;",
                "[*t*oc]",
                "text\nimport A from \"b\"",
                "*a]*(b c.md)",
                "[a](b`)` c.md)",
                "  - a | b\n--|--",
                "\\begin{a}\n\\begin{b}x\\end{b}",
                "<!--\n\n# Hidden\n\n-->\n\n# Title",
                "# [ref]\n\n```\n[ref]: /code\n```",
                "A\n<svg>\n===\n\n</svg>"
            })
    void soDoThoseThatHideTheirSyntax(String markdown) {
        for (Flavour flavour : RandomMarkdown.FLAVOURS) assertSameBothWays(markdown, flavour, Set.of());
    }

    @Test
    void aLinkThatDoesNotParseIsTextWhateverElseThePageHolds() {
        for (String rest : List.of("", "\n\nhttps://c.d"))
            assertThat(Markdown.page(new Text("a.md", "[x](http://a.b/c" + rest), 0, false, Set.of(), MarkdownSite.NONE)
                            .html())
                    .startsWith("<p>[x](http://a.b/c</p>");
    }

    @Test
    void aHeadingGivesUpItsIdOnlyToARealFootnote() {
        assertThat(firstId("# fn1\n\n2^3")).isEqualTo("fn1");
        assertThat(firstId("# fn1\n\na^[note]")).isEqualTo("fn1-1");
    }

    private static String firstId(String markdown) {
        return Markdown.headings(new Text("a.md", markdown), 0, Set.of(), Flavour.GALLEY)
                .get(0)
                .section()
                .id();
    }

    private static void assertSameBothWays(String markdown, Flavour flavour, Set<Addition> off) {
        Text text = new Text("a.md", markdown);
        Dialect dialect = new Dialect(true, off, flavour);
        assertThat(results(QUICK, text, dialect))
                .as("%s%nin %s", markdown, dialect)
                .isEqualTo(results(FULL, text, dialect));
    }

    static List<Object> results(Converter converter, Text text, Dialect dialect) {
        RecordingSite site = new RecordingSite(dialect.flavour(), Optional.empty());
        return List.of(
                resultOf(() -> converter.page(text, 0, true, dialect.off(), site)),
                site.warnings(),
                resultOf(() -> converter.links(text, 0, dialect).headings()),
                converter.title(text, 0, dialect),
                resultOf(() -> converter.filter(text, 0, true, site::follow, Trace.OFF)));
    }

    private static Object resultOf(Supplier<Object> conversion) {
        try {
            return conversion.get();
        } catch (SiteException e) {
            return e.problems();
        }
    }
}
