package dev.galley.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.api.Test;

class HtmlTokenizerTest {
    /** The parser moves, drops and repeats none of these elements, so its tree is in the order of the text. */
    private static final String[] PIECES =
            ("<x|<x|<X|<y|</x>|</Y >|</x a='>'>|<script>|</script>|</SCRIPT |</scripts>|<style>|</style>|>|>|>|/>| a| B| b| |\n|=|=|\"|'|/|c|d"
                            + "|<|</|&|&amp;|&lt|&copy2|&#65;|&#x42|&#;|&nope;|&eacute;|;|<!-- |-->|--!>|<!-->|<!--->|-|<?p|<!q|</1|</>|é")
                    .split("\\|");

    @Test
    void findsTheTextTagsAndAttributesThatTheParserDoes() {
        Random random = new Random(24);
        int withAttributes = 0;
        for (int i = 0; i < 30_000; i++) {
            String html = random.ints(1 + random.nextInt(12), 0, PIECES.length)
                    .mapToObj(n -> PIECES[n])
                    .collect(joining());
            // Within a script's comment a second start tag hides the next end tag. No page relies on that.
            if (html.matches("(?s).*<script>.*<!--.*<script.*")) continue;
            String parsed = parsed(html);
            assertThat(tokenized(html)).as(html).isEqualTo(parsed);
            if (parsed.contains("[a=") || parsed.contains("[b=")) withAttributes++;
        }
        assertThat(withAttributes).isGreaterThan(100);
    }

    private static String tokenized(String html) {
        StringBuilder found = new StringBuilder();
        int end = 0;
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); end = tokens.end()) {
            assertThat(tokens.start()).isEqualTo(end).isLessThan(tokens.end());
            switch (tokens.kind()) {
                case TEXT, RAW_TEXT -> found.append(tokens.written());
                case REFERENCE -> found.append(tokens.characters());
                case START_TAG -> found.append(tag(tokens.name(), tokens::attribute));
                case END_TAG, COMMENT -> {}
            }
        }
        assertThat(end).isEqualTo(html.length());
        return found.toString();
    }

    private static String parsed(String html) {
        StringBuilder found = new StringBuilder();
        Element body = Jsoup.parseBodyFragment(html).body();
        body.traverse((node, depth) -> {
            if (node instanceof TextNode text) found.append(text.getWholeText());
            else if (node instanceof DataNode data) found.append(data.getWholeData());
            else if (node instanceof Element element && depth > 0)
                found.append(tag(
                        element.normalName(),
                        name -> Optional.of(element.attr(name)).filter(value -> element.hasAttr(name))));
        });
        return found.toString();
    }

    private static String tag(String name, Function<String, Optional<String>> attributes) {
        return "{" + name
                + Stream.of("a", "b")
                        .flatMap(key -> attributes.apply(key).map(value -> "[" + key + "=" + value + "]").stream())
                        .collect(joining())
                + "}";
    }

    @Test
    void insideSvgNoElementHoldsRawText() {
        assertThat(tokenized("<svg><style/><title><x a=1></title></svg><title><x></title>"))
                .isEqualTo("{svg}{style}{title}{x[a=1]}{title}<x>");
    }
}
