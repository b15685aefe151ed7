package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.CustomNode;
import org.junit.jupiter.api.Test;

/** A syntax is one class, and one more entry in the list. */
class NewSyntaxTest {
    /** {@code @name} links to the page of that name. */
    private static final class Mention implements Syntax {
        private static final Pattern NAME = Pattern.compile("@(\\w++)");

        int passesMade;

        static final class Person extends CustomNode {
            final String name;
            String url = "";

            Person(String name) {
                this.name = name;
            }
        }

        @Override
        public boolean isOn(Dialect dialect) {
            return dialect.page();
        }

        @Override
        public List<Trigger> triggers(Dialect dialect) {
            return List.of(Trigger.text("@"));
        }

        @Override
        public void parse(ParserSetup parser, Dialect dialect) {
            parser.inline(
                    "@", () -> state -> Inlines.parseMatch(state.scanner(), NAME, name -> new Person(name.group(1))));
            parser.blockSpans();
        }

        @Override
        public void pass(Passes passes, SyntaxContext context) {
            passesMade++;
            passes.each(Stage.ADDITIONS, Person.class, person -> {
                person.url = context.site().wikiTarget(person.name).orElse("");
                if (person.url.isEmpty()) context.warnings().warn(Warning.WIKI_LINK, person, "nobody has this name");
            });
        }

        @Override
        public void render(Renderers renderers, SyntaxContext context) {
            renderers.add(Person.class, (person, out) -> {
                out.open("a", person, Map.of("href", person.url));
                out.html().text(person.name);
                out.html().tag("/a");
            });
        }
    }

    private final Mention mention = new Mention();
    private final Converter converter = new Converter(
            Stream.concat(Syntaxes.ALL.stream(), Stream.of(mention)).toList(), true);
    private final RecordingSite site = new RecordingSite(Flavour.GALLEY, Optional.empty());

    private String html(String markdown) {
        return converter
                .page(new Text("a.md", markdown), 0, false, Set.of(), site)
                .html();
    }

    @Test
    void itIsParsedResolvedAndRenderedAmongTheOthers() {
        assertThat(html("> [!NOTE]\n> Ask ~~@Page~~ `@Page`"))
                .contains("callout-note", "<p>Ask <del><a href=\"/Page\">Page</a></del> <code>@Page</code></p>");
        assertThat(site.warnings()).isEmpty();
    }

    @Test
    void itsWarningsHaveTheirPlace() {
        html("First\n\nAsk @nobody");
        assertThat(site.warnings())
                .extracting(problem -> problem.line() + ":" + problem.column())
                .containsExactly("3:5");
    }

    @Test
    void itIsSkippedWithoutItsTriggerAndWhereItIsOff() {
        html("Ask nobody");
        assertThat(converter
                        .filter(new Text("a.md", "@Page"), 0, false, url -> url, Trace.OFF)
                        .html())
                .isEqualTo("<p>@Page</p>\n");
        assertThat(mention.passesMade).isZero();
    }
}
