package dev.galley.check;

import static java.util.Objects.requireNonNull;

import dev.galley.html.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the markup that Markdown produces in a simple layout, far faster than it can be parsed and validated. It
 * never reports an error: a page with any other markup is left to the parser and the validator.
 */
final class PlainMarkup {
    private static final String DOCTYPE = "<!doctype html>";
    private static final Pattern COMMENT = Pattern.compile("<!--(?:[^<-]++|-(?!-))++-->");
    private static final int LATEST_CHARSET = 250;
    private static final int DEEPEST = 100;
    private static final int LONGEST_TAG = 4000;
    private static final int MOST_REMEMBERED = 50_000;
    private static final Set<String> ENTITIES = Set.of("&amp;", "&lt;", "&gt;", "&quot;", "&#39;", "&#34;", "&nbsp;");

    /**
     * What was read of a page.
     *
     * @param plain whether all of it is plain. If not, the ids and references are only those of its start
     */
    record Reading(boolean plain, Set<String> ids, List<Reference> references) {}

    private record Open(PlainTag tag, StringBuilder children) {}

    /** Caches each tag by its text, since most tags appear on many pages. */
    private final Map<String, Optional<PlainTag>> tags = new ConcurrentHashMap<>();

    /** Scans a page. Any thread may call this. */
    Reading read(String html) {
        Scan scan = new Scan(html);
        boolean plain = html.regionMatches(true, 0, DOCTYPE, 0, DOCTYPE.length()) && scan.run();
        return new Reading(plain, scan.ids, scan.references);
    }

    private Optional<PlainTag> tag(String written) {
        Optional<PlainTag> tag = tags.get(written);
        if (tag == null) {
            tag = written.length() <= LONGEST_TAG && isPlainText(written, 0, written.length())
                    ? PlainTag.read(written)
                    : Optional.empty();
            if (tags.size() >= MOST_REMEMBERED) tags.clear();
            tags.put(written, tag);
        }
        return tag;
    }

    private static boolean isPlainText(String html, int start, int end) {
        for (int i = start; i < end; i++) {
            char c = html.charAt(i);
            if (c == '&') {
                if (!ENTITIES.contains(html.substring(i, Math.max(i, html.indexOf(';', i) + 1)))) return false;
            } else if (c < ' ' ? c != '\n' && c != '\t' : c > '~') {
                int point = html.codePointAt(i);
                if (point < 0xA0 || (point >= 0xFDD0 && point <= 0xFDEF) || (point & 0xFFFE) == 0xFFFE) return false;
            }
        }
        return true;
    }

    private final class Scan {
        final Set<String> ids = new HashSet<>();
        final List<Reference> references = new ArrayList<>();

        private final String html;
        private final Deque<Open> open = new ArrayDeque<>();
        private final StringBuilder top = new StringBuilder();
        private @Nullable PlainTag last;
        private boolean interactive;
        private int level;

        Scan(String html) {
            this.html = html;
        }

        boolean run() {
            for (int at = DOCTYPE.length(); at < html.length(); ) {
                int start = html.indexOf('<', at);
                if (!text(at, start < 0 ? html.length() : start)) return false;
                if (start < 0) break;
                at = html.indexOf('>', start) + 1;
                if (at == 0 || !markup(start, at)) return false;
            }
            return open.isEmpty() && "R".contentEquals(top);
        }

        private boolean markup(int start, int end) {
            return switch (html.charAt(start + 1)) {
                case '/' -> end(start, end);
                case '!' -> COMMENT.matcher(html).region(start, end).matches() && text(start, end);
                default -> start(start, end);
            };
        }

        private StringBuilder siblings() {
            return open.isEmpty() ? top : open.element().children;
        }

        private boolean text(int start, int end) {
            int first = start;
            while (first < end && " \n\t".indexOf(html.charAt(first)) >= 0) first++;
            if (first < end) siblings().append('t');
            return isPlainText(html, first, end);
        }

        private boolean start(int start, int end) {
            PlainTag tag = tag(html.substring(start, end)).orElse(null);
            if (tag == null
                    || open.size() > DEEPEST
                    || (tag.kind() == 'c' && end > LATEST_CHARSET)
                    || (tag.kind() == 'a' && interactive)
                    || tag.level() > level + 1
                    || (!tag.id().isEmpty() && !ids.add(tag.id()))
                    || (!tag.labelled().isEmpty()
                            && (last == null
                                    || !last.name().equals("input")
                                    || !last.id().equals(tag.labelled())))) return false;
            if (tag.level() > 0) level = tag.level();

            for (Reference found : tag.references()) references.add(found.shifted(start));
            siblings().append(tag.kind());
            last = tag;
            if (tag.holds() != null) {
                interactive |= tag.kind() == 'a';
                open.push(new Open(tag, new StringBuilder()));
            }
            return true;
        }

        private boolean end(int start, int end) {
            Open closed = open.poll();
            if (closed == null) return false;
            String name = closed.tag.name();
            if (end - start != name.length() + 3
                    || !html.startsWith(name, start + 2)
                    || !requireNonNull(closed.tag.holds())
                            .matcher(closed.children)
                            .matches()) return false;
            if (closed.tag.kind() == 'a') interactive = false;

            return true;
        }
    }
}
