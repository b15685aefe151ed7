package dev.galley.serve.tabs;

import dev.galley.html.HtmlPage;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.SourceMap;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/**
 * Where each element in the body of a page, and each line of its own text, was written. A tab names an element by its tag and
 * by how many with that tag come before it, and a place in its text by how many characters other than white space do.
 */
record ElementPlaces(Map<Address, Entry> elements) {
    record Address(String tag, int index) {}

    /** A place in a source. The offset is that in the element's own text, or -1 for the start tag. */
    record Place(Address element, int offset, SourceRef file, int line, int start) {}

    record Entry(Optional<Address> parent, List<Place> places) {}

    static ElementPlaces of(Snapshot site, SitePath path) {
        Output output = site.output(path);
        Text html = new Text(path.value(), output.text());
        Walk walk = new Walk(html.content(), site.map(output, html));
        Document document = new HtmlPage(html.content()).document();
        // A browser leaves what these hold out of the document.
        document.select("template, noscript").forEach(Element::empty);
        Set<Element> inBody = new HashSet<>(document.body().getAllElements());
        for (Element element : document.getAllElements()) walk.visit(element, inBody.contains(element));
        return new ElementPlaces(walk.entries);
    }

    /** The place of an element's text, else of its tag, else of the nearest element around it that has one. */
    Optional<Place> placeOf(Address element, int offset) {
        Entry entry = elements.get(element);
        for (int wanted = offset; entry != null; wanted = -1) {
            Place found = null;
            for (Place place : entry.places) {
                if (found == null || place.offset <= wanted) found = place;
            }
            if (found != null) return Optional.of(found);
            entry = entry.parent.map(elements::get).orElse(null);
        }
        return Optional.empty();
    }

    /** The first place that was written on a line, else on the nearest line below it, else on the nearest above. */
    Optional<Place> showing(SourceRef file, int line) {
        return elements.values().stream()
                .flatMap(entry -> entry.places.stream())
                .filter(place -> place.file.equals(file))
                .min(Comparator.comparing((Place place) -> place.line < line)
                        .thenComparingInt(place -> Math.abs(place.line - line)));
    }

    private static final class Walk {
        final Map<Address, Entry> entries = new LinkedHashMap<>();
        private final Map<Element, Address> addresses = new HashMap<>();
        private final Map<String, Integer> counts = new HashMap<>();
        private final String html;
        private final SourceMap map;

        Walk(String html, SourceMap map) {
            this.html = html;
            this.map = map;
        }

        void visit(Element element, boolean shown) {
            Address address =
                    new Address(element.normalName(), counts.merge(element.normalName(), 1, Integer::sum) - 1);
            if (!shown) return;
            addresses.put(element, address);
            List<Place> places = new ArrayList<>();
            entries.put(address, new Entry(Optional.ofNullable(addresses.get(element.parent())), places));
            Range tag = element.sourceRange();
            if (tag.isTracked() && !tag.isImplicit()) add(places, address, -1, tag.startPos(), tag.endPos());
            int offset = 0;
            for (TextNode text : element.textNodes()) {
                if (text.sourceRange().isTracked()) addLines(places, address, offset, text.sourceRange());
                offset += countShown(text.getWholeText());
            }
        }

        private void addLines(List<Place> places, Address address, int textOffset, Range text) {
            int offset = textOffset;
            int start = text.startPos();
            for (String line : html.substring(start, text.endPos()).split("\n", -1)) {
                int first = start + line.length() - line.stripLeading().length();
                if (!line.isBlank()) add(places, address, offset, first, first + 1);
                offset += countShown(Parser.unescapeEntities(line, false));
                start += line.length() + 1;
            }
        }

        private void add(List<Place> places, Address address, int offset, int start, int end) {
            map.of(start, end)
                    .ifPresent(span -> places.add(new Place(address, offset, span.file(), span.line(), span.start())));
        }

        private static int countShown(String text) {
            return (int) text.chars().filter(c -> c > ' ').count();
        }
    }
}
