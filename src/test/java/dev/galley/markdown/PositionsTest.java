package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Fix;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where links, anchors, pieces of HTML and faults are said to be written. {@code ¶} stands for a line feed. */
class PositionsTest {
    private static final Map<String, Flavour> FLAVOURS = Map.of(
            "galley", Flavour.GALLEY,
            "github", RandomMarkdown.FLAVOURS.get(1),
            "vault", RandomMarkdown.FLAVOURS.get(2),
            "mdbook", RandomMarkdown.FLAVOURS.get(3),
            "jekyll", RandomMarkdown.FLAVOURS.get(4),
            "mkdocs", RandomMarkdown.FLAVOURS.get(5));

    private static Text text(String markdown) {
        return new Text("a.md", markdown.replace('¶', '\n'));
    }

    private static Flavour flavour(String name) {
        return Objects.requireNonNull(FLAVOURS.get(name));
    }

    private static Markdown.Links links(String flavour, String markdown) {
        return Markdown.links(text(markdown), 0, Set.of(), flavour(flavour));
    }

    private static String applied(Edit edit) {
        String old = edit.at().text().content();
        return (old.substring(0, edit.at().start())
                        + edit.replacement()
                        + old.substring(edit.at().end()))
                .replace('\n', '¶');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '¬', textBlock = """
        galley ~ [a](b\\_&amp;c.md "T")            ~ MARKDOWN_URL ~ b_&c.md    ~ x (1.md ~ [a](x%20%281.md "T")
        galley ~ ![a](<b c.png>)                   ~ MARKDOWN_URL ~ b c.png    ~ x <y>   ~ ![a](<x \\<y\\>>)
        galley ~ [a] [a]¶¶> [a]:¶>  b.md¶> "T"     ~ MARKDOWN_URL ~ b.md       ~ c.md    ~ [a] [a]¶¶> [a]:¶>  c.md¶> "T"
        galley ~ a|b¶-|-¶\\||[a](b\\|c)            ~ MARKDOWN_URL ~ b|c        ~ x|y     ~ a|b¶-|-¶\\||[a](x%7Cy)
        galley ~ see https://a.b/c.                ~ MARKDOWN_URL ~ https://a.b/c ~ https://a.b/d ~ see https://a.b/d.
        galley ~ see <https://a.b/c>               ~ MARKDOWN_URL ~ https://a.b/c ~ d.md ~ refused
        jekyll ~ [a](b c.md)                       ~ MARKDOWN_URL ~ b c.md     ~ _x (1)  ~ [a](%5Fx%20%281%29)
        jekyll ~ a¶[b]: c(d.md                     ~ MARKDOWN_URL ~ c(d.md     ~ x y     ~ a¶[b]: x%20y
        galley ~ &eacute; [[ No page#H |l]]        ~ WIKI         ~ No page#H  ~ B#I     ~ &eacute; [[ B#I |l]]
        galley ~ [[a *b* c]]                       ~ WIKI         ~ a *b* c    ~ d       ~ [[d]]
        vault  ~ a|b¶-|-¶![[p.png\\|30]]|c         ~ WIKI         ~ p.png      ~ q r.png ~ a|b¶-|-¶![[q r.png\\|30]]|c
        vault  ~ [[Page\\|l]]                      ~ WIKI         ~ Page       ~ a]b     ~ refused
        galley ~ - ```c file=a.c lines=1¶  ```     ~ PATH         ~ a.c        ~ b c.c   ~ - ```c file="b c.c" lines=1¶  ```
        galley ~ ```c file='a\\_b.c'¶```           ~ PATH         ~ a_b.c      ~ b c.c   ~ ```c file='b c.c'¶```
        galley ~ [a]{href="b.html"}                ~ HTML_URL     ~ b.html     ~ c.html  ~ [a]{href="c.html"}
        jekyll ~ *a*{: cite=b}                     ~ HTML_URL     ~ b          ~ c/d     ~ *a*{: cite="c/d"}
        """)
    void aLinkIsListedAndCanBeRewritten(
            String flavour, String markdown, Link.Kind kind, String name, String other, String result) {
        assertThat(links(flavour, markdown).links()).singleElement().satisfies(link -> {
            assertThat(link.kind()).isEqualTo(kind);
            assertThat(link.name().content()).isEqualTo(name);
            assertThat(link.name()
                            .edit(0, name.length(), other)
                            .map(PositionsTest::applied)
                            .orElse("refused"))
                    .isEqualTo(result);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"`%s`", "    %s", "```¶%s¶```", "$$¶%s¶$$", "$x^2 %s$"})
    void codeAndMathsHoldNoLinkAndNoHtml(String around) {
        Markdown.Links found = links("galley", around.replace("%s", "[a](b.md) [[Page]] <img src=a>"));
        assertThat(found.links()).isEmpty();
        assertThat(found.html()).isEmpty();
    }

    @Test
    void escapedBracketsMakeNoLink() {
        assertThat(links("vault", "\\[a](b.md) \\[\\[Page]]").links()).isEmpty();
    }

    @Test
    void theFiltersDialectHasNoWikiLinks() {
        assertThat(Markdown.links(text("[[Page]] [a](b.md)"), 0).links())
                .map(link -> link.name().content())
                .containsExactly("b.md");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        galley ~ > <div>¶> <img src="a.png">              ~ <div>¶<img src="a.png">
        galley ~ - a <img¶  src="a.png"> b                ~ <img¶src="a.png">
        galley ~ a|b¶-|-¶<img alt="\\|" src="a.png">|c    ~ <img alt="|" src="a.png">
        jekyll ~ <div markdown="1" title="a.png">         ~ <div title="a.png">
        jekyll ~ <div>$$x$$ <img src="a.png"></div>       ~ <div><span class="math block">x</span> <img src="a.png"></div>
        github ~ <div><script></script><img src="a.png">  ~ <div>&lt;script>&lt;/script><img src="a.png">
        """)
    void htmlIsListedWithoutThePrefixesOfItsLines(String flavour, String markdown, String html) {
        assertThat(links(flavour, markdown).html()).singleElement().satisfies(piece -> {
            assertThat(piece.content()).isEqualTo(html.replace('¶', '\n'));
            int at = piece.content().indexOf("a.png");
            assertThat(piece.edit(at, at + 1, "b").map(PositionsTest::applied))
                    .contains(markdown.replace("a.png", "b.png"));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '¬', textBlock = """
        galley ~ > ## *A* b&eacute; ##     ~ ## *A* b&eacute; ## ~ *A* b&eacute; ~ a-bé
        galley ~ # A -- "b" {#own}         ~ # A -- "b" {#own}   ~ A -- "b"      ~ own
        galley ~ x¶¶A¶`b`¶===              ~ A¶`b`¶===           ~ A¶`b`         ~ a-b
        galley ~ # [A]{.c} :tada:          ~ # [A]{.c} :tada:    ~ [A]{.c} :tada: ~ a-tada
        vault  ~ # ==A== [[B]] ^id         ~ # ==A== [[B]] ^id   ~ ==A== [[B]]   ~ a-b-id
        mkdocs ~ #Tight # {: #own }        ~ #Tight # {: #own }  ~ Tight         ~ own
        """)
    void aHeadingKnowsItsWords(String flavour, String markdown, String whole, String words, String id) {
        assertThat(links(flavour, markdown).headings()).singleElement().satisfies(heading -> {
            assertThat(heading.whole().written()).isEqualTo(whole.replace('¶', '\n'));
            assertThat(heading.text().written()).isEqualTo(words.replace('¶', '\n'));
            assertThat(heading.section().id()).isEqualTo(id);
        });
    }

    @Test
    void idsAreListedWhereTheirNamesStand() {
        assertThat(links("vault", "# A {#a}¶¶{#b}¶c [d]{#d}¶¶e ^e¶¶$$¶x¶$$ (f g)")
                        .ids())
                .map(anchor -> anchor.id() + " " + anchor.name().line() + " "
                        + anchor.name().written())
                .containsExactly("a 0 a", "b 2 b", "d 3 d", "block-e 5 e", "f-g 9 f g");
    }

    @Test
    void aSplicedTextLeadsToTheFileOfEachPart() {
        Text page = text("---¶---¶INCLUDE");
        Text part = new Text("part.md", "x\n[a](b.md) {{ site.a }}");
        Text whole = new Splice(page)
                .copy(page, 0, 8)
                .copy(part, 2, part.content().length())
                .text();
        assertThat(Markdown.links(whole, 8, Set.of(), Flavour.GALLEY).links())
                .map(link -> link.name().span())
                .containsExactly(part.span(6, 10));
        RecordingSite site = new RecordingSite(Flavour.GALLEY, new Trace());
        String html = Markdown.page(whole, 8, true, Set.of(), site).html();
        assertThat(site.trace().originOf(html).of(html.indexOf("b.md"), html.indexOf("\">")))
                .contains(part.span(6, 10));
        assertThat(site.warnings()).map(Problem::place).containsExactly("part.md:2:11");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '¬', textBlock = """
        galley ~ a¶¶## B                        ~ <h2 id="b">     ~ ## B          ~ false
        galley ~ - a¶- b¶  c                    ~ <li>b           ~ - b¶  c       ~ false
        galley ~ a|b¶-|-¶c| *d*                 ~ <td><em>        ~ *d*           ~ false
        galley ~ a ![b](c.png) d                ~ <img            ~ ![b](c.png)   ~ false
        galley ~ a¶¶!!! note¶    b              ~ <div            ~ !!! note¶    b ~ false
        galley ~ a[^n]¶¶[^n]: b                 ~ <li id          ~ [^n]: b       ~ false
        galley ~ a¶¶```c {1}¶b¶```              ~ <pre>           ~ ```c {1}¶b¶``` ~ false
        galley ~ [a](<b &amp; é>)               ~ b%20&amp;%20%C3%A9?followed ~ b &amp; é ~ true
        galley ~ a [[Page#H|b]]                 ~ /Page#h?followed ~ Page#H       ~ true
        galley ~ a -- "b" & <c d                ~ &lt;c d         ~ <c d          ~ true
        galley ~ > ```¶> a < b¶>¶> c¶> ```      ~ c¶              ~ c¶            ~ true
        galley ~ -\ta¶¶\t\t\tb<c                ~ b&lt;c          ~ b<c           ~ true
        galley ~ ```c file=a.c¶```              ~ int a;          ~ int a;        ~ true
        galley ~ :::box¶¶[a](b.md)¶:::          ~ b.md?followed   ~ b.md          ~ true
        galley ~ **「重要」**です¶¶<b id="x">y    ~ id="x"          ~ id="x"        ~ true
        mdbook ~ ```rust¶# a¶let b¶```          ~ let b           ~ let b         ~ true
        mkdocs ~ <div>¶```¶a¶¶b&c¶```¶</div>    ~ b&amp;c         ~ b&c           ~ true
        """)
    void theHtmlLeadsToWhatWasWritten(String flavour, String markdown, String shown, String written, boolean exact) {
        RecordingSite site = new RecordingSite(flavour(flavour), new Trace());
        String html = Markdown.page(text(markdown), 0, true, Set.of(), site).html();
        int at = html.indexOf(shown.replace('¶', '\n'));
        assertThat(at).as(html).isNotNegative();
        Span span = site.trace()
                .originOf(html)
                .of(at, at + (exact ? shown.length() : 1))
                .orElseThrow();
        assertThat(span.written()).isEqualTo(written.replace('¶', '\n'));
        assertThat(span.exact()).isEqualTo(exact);
    }

    private static List<Problem> warnings(String flavour, String markdown) {
        RecordingSite site = new RecordingSite(flavour(flavour), Trace.OFF);
        Markdown.page(text(markdown), 0, true, Set.of(), site);
        return site.warnings();
    }

    private static String covered(Extent at, String markdown) {
        Text text = text(markdown);
        return text.content()
                .substring(
                        text.lineStart(at.line()) + at.character(), text.lineStart(at.endLine()) + at.endCharacter());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '¬', textBlock = """
        galley ~ `{{ site.a }}` b {{ site.b }} c   ~ {{ site.b }}
        galley ~ a {{< figure src="a" >}} b        ~ {{< figure src="a" >}}
        galley ~ > <div>¶> <code>{% a %}</code> {% b %} ~ {% b %}
        galley ~ [a] [a]¶¶[a]: {{site.url}}/a      ~ {{site.url}}
        galley ~ ```{note} A¶```                   ~ {note} A
        galley ~ a | b | c¶--|--                   ~ --|--
        galley ~ > a | b¶> --|--¶> 1 | 2 | 3       ~ 1 | 2 | 3
        galley ~ - :::crad a=b¶  c¶  :::           ~ :::crad a=b
        galley ~ :::box¶a                          ~ :::box
        galley ~ ```c title="file=" file=a.c¶a¶``` ~ file=a.c
        galley ~ ```c {7}¶a¶```                    ~ {7}
        vault  ~ `[[None]]` a|b ![[None|*c*]]      ~ ![[None|*c*]]
        """)
    void aWarningCoversAllThatIsAtFault(String flavour, String markdown, String fault) {
        assertThat(warnings(flavour, markdown))
                .map(warning -> covered(warning.extent(), markdown))
                .containsExactly(fault);
    }

    @Test
    void aLinkWithASpaceHasAFix() {
        String markdown = "`b c.md` [a](b&amp; c.md)";
        Fix fix = warnings("galley", markdown).get(0).fix().orElseThrow();
        assertThat(covered(fix.at(), markdown)).isEqualTo("b&amp; c.md");
        assertThat(fix.replacement()).isEqualTo("<b&amp; c.md>");
    }

    @Test
    void anErrorCoversTheOptionAtFault() {
        String markdown = "a¶¶```c title=\"lines=\" file=a.c lines=8-9¶```";
        assertThatThrownBy(() -> warnings("galley", markdown))
                .isInstanceOfSatisfying(
                        SiteException.class,
                        failure -> assertThat(covered(failure.problems().get(0).extent(), markdown))
                                .isEqualTo("lines=8-9"));
    }

    @Test
    void aFaultIsReportedAtEachPlaceUpToACap() {
        assertThat(warnings("vault", "[[A]] [[A]]¶[[A]]"))
                .map(Problem::place)
                .containsExactly("a.md:1:1", "a.md:1:7", "a.md:2:1");
        List<Problem> flood = warnings("galley", "{% if a %}¶".repeat(1500));
        assertThat(flood).hasSize(20);
        assertThat(flood.get(19).notes()).containsExactly("this page has 1,480 more of these");
    }

    @Test
    void aSecondParseDoesNotFollowLinksAgain() {
        RecordingSite site = new RecordingSite(Flavour.GALLEY, Trace.OFF);
        Markdown.page(text("[a](b.md) {% c %}"), 0, true, Set.of(), site);
        assertThat(site.followed()).containsExactly("b.md");
        assertThat(site.warnings()).hasSize(1);
    }
}
