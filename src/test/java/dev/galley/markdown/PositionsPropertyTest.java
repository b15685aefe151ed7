package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.TextEdits;
import dev.galley.site.text.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The list of links and the source map agree with the render, on random texts in every flavour. */
class PositionsPropertyTest {
    private static final int DOCUMENTS = Integer.getInteger("galley.documents", 3000);
    private static final String PLANTED = "planted.md";
    private static final List<String> LINKS = List.of(
            "[z](%s)",
            "![z](%s 'T')",
            "[z](<%s>)",
            "[z\nz](\n%s)",
            "\n> - [z](\n>   %s)",
            "\n-\ta\n\n\t[z](%s)",
            "[zz]\n\n[zz]: %s\n\n[z][zz]",
            "[zz]\n\n> [zz]:\n> <%s>\n",
            "\n\na | b\n--|--\n`\\|` \\| | \\|[z](%s)\n",
            "\n\n> [!tip] a [z](%s)\n",
            "\n\n#Tight [z](%s)\n",
            "\n\n<p markdown=\"1\">[z](%s)</p>\n",
            "**「重要」**です[z](%s)",
            "&amp;&#x4e2d; -- \"[z](%s)\"");
    /** Each has a dot, without which a loose definition is taken for prose. */
    private static final List<String> AWKWARD = List.of(
            "a b.md",
            "Shot (2.png",
            "a.)b(c",
            "<a>.md",
            "a.|b\\|c\\",
            "a.&amp;b&c",
            "_a_.*b*`c`$d$",
            "[a].{b}\"c\"'",
            "é中.md");

    private final RandomMarkdown random = new RandomMarkdown(2025);
    private final Random choices = new Random(25);

    /** A text with its traced render. */
    private record Render(Text text, RecordingSite site, String html) {
        static Optional<Render> of(String markdown, Flavour flavour) {
            Text text = new Text("a.md", markdown);
            RecordingSite site = new RecordingSite(flavour, new Trace());
            try {
                return Optional.of(new Render(
                        text, site, Markdown.page(text, 0, true, Set.of(), site).html()));
            } catch (SiteException fenceNamesNoFile) {
                return Optional.empty();
            }
        }

        List<Link> links() {
            return Markdown.links(text, 0, Set.of(), site.flavour()).links();
        }

        Optional<Span> originOf(int start, int end) {
            return site.trace().originOf(html).of(start, end);
        }

        @Override
        public String toString() {
            return text.content() + "\nin " + site.flavour() + " as\n" + html;
        }
    }

    private List<Render> renders(Supplier<String> documents) {
        return Stream.generate(() -> Render.of(documents.get(), random.flavour()))
                .limit(DOCUMENTS)
                .flatMap(Optional::stream)
                .toList();
    }

    private String withLink() {
        return random.document() + pick(LINKS).replace("%s", PLANTED) + random.document();
    }

    private String pick(List<String> from) {
        return from.get(choices.nextInt(from.size()));
    }

    @Test
    void aPlantedLinkIsListedOnceWhereItStandsAndItsUrlLeadsThere() {
        int seen = 0;
        for (Render render : renders(this::withLink)) {
            if (!render.site.followed().contains(PLANTED)) continue;
            int at = render.text.content().indexOf(PLANTED);
            Span planted = render.text.span(at, at + PLANTED.length());
            assertThat(render.links())
                    .as("%s", render)
                    .filteredOn(link -> link.name().content().equals(PLANTED))
                    .map(link -> link.name().span())
                    .containsExactly(planted);
            for (Matcher url = Pattern.compile("=\"(planted.md\\?followed)\"").matcher(render.html); url.find(); seen++)
                assertThat(render.originOf(url.start(1), url.end(1)))
                        .as("%s", render)
                        .contains(planted);
        }
        assertThat(seen).isGreaterThan(DOCUMENTS / 2);
    }

    @Test
    void theLinksListedAreThoseThatTheRenderFollows() {
        int seen = 0;
        for (Render render : renders(() -> choices.nextBoolean() ? withLink() : random.document())) {
            List<Span> followed = render.site.followed().stream()
                    .filter(url -> !url.isEmpty())
                    .map(url -> render.site
                            .trace()
                            .originOf(url)
                            .of(0, url.length())
                            .orElse(render.text.span())
                            .inexact())
                    .toList();
            List<Link> links = render.links();
            assertThat(links)
                    .as("%s", render)
                    .map(link -> link.name().span().inexact())
                    .doesNotHaveDuplicates()
                    .containsAll(followed);
            // A definition is listed even if nothing uses it.
            assertThat(links)
                    .as("%s", render)
                    .filteredOn(link -> link.kind() == Link.Kind.MARKDOWN_URL
                            && !isInDefinition(link.name().span()))
                    .map(link -> link.name().span().inexact())
                    .isSubsetOf(followed);
            seen += followed.size();
        }
        assertThat(seen).isGreaterThan(DOCUMENTS / 2);
    }

    private static boolean isInDefinition(Span url) {
        return url.text().content().substring(0, url.start()).matches("(?s).*]:[\\s>]*<?");
    }

    @Test
    void editingEveryLinkChangesItsUrlAndNothingElse() {
        int seen = 0;
        for (Render render : renders(this::withLink)) {
            String name = pick(AWKWARD);
            TextEdits edits = new TextEdits(render.text.content());
            Set<Span> edited = new HashSet<>();
            for (Link link : render.links()) {
                Text old = link.name();
                Edit edit = old.edit(0, old.content().length(), name).orElse(null);
                // A link to a figure takes its text from its URL.
                if (link.kind() != Link.Kind.MARKDOWN_URL
                        || edit == null
                        || old.content().equals("#f")) continue;
                assertThat(edit.at()).as("%s", render).isEqualTo(old.span());
                edits.replace(edit.at().start(), edit.at().end(), edit.replacement());
                edited.add(edit.at().inexact());
            }
            Render after = Render.of(edits.result(), render.site.flavour()).orElseThrow();
            assertThat(withoutUrls(after.html))
                    .as("%s%nafter%n%s", render, after)
                    .isEqualTo(withoutUrls(render.html));
            for (int i = 0; i < render.site.followed().size(); i++) {
                String old = render.site.followed().get(i);
                boolean isEdited = render.site
                        .trace()
                        .originOf(old)
                        .of(0, old.length())
                        .map(Span::inexact)
                        .filter(edited::contains)
                        .isPresent();
                assertThat(Urls.decode(after.site.followed().get(i)))
                        .as("%s", after)
                        .isEqualTo(isEdited ? name : Urls.decode(old));
                if (isEdited) seen++;
            }
        }
        assertThat(seen).isGreaterThan(DOCUMENTS / 2);
    }

    private static String withoutUrls(String html) {
        return html.replaceAll("=\"[^\"]*\\?followed\"", "");
    }

    @Test
    void aWordLeadsToItsOwnLine() {
        int seen = 0;
        for (Render render : renders(this::withWord)) {
            // A table of contents repeats the words of headings, and a component's arguments are the site's to place.
            if (render.text.content().matches("(?is).*(?:toc|:::box).*")) continue;
            int line = render.text.lineOf(render.text.content().indexOf("zqz"));
            for (Matcher word = Pattern.compile("zqz(?![^<>]*>)").matcher(render.html); word.find(); seen++)
                assertThat(render.originOf(word.start(), word.end()).map(Span::line))
                        .as("%s", render)
                        .contains(line);
        }
        assertThat(seen).isGreaterThan(DOCUMENTS / 2);
    }

    private String withWord() {
        String document = random.document() + random.document();
        int at = choices.nextInt(document.length() + 1);
        return document.substring(0, at) + "zqz" + document.substring(at);
    }

    @Test
    void everyStartTagLeadsSomewhere() {
        for (Render render : renders(random::document)) {
            // The site writes these.
            for (Matcher tag = Pattern.compile("<(?!x-box|p>embedded)[a-z]").matcher(render.html); tag.find(); )
                assertThat(render.originOf(tag.start(), tag.end()))
                        .as("%s", render)
                        .isPresent();
        }
    }
}
