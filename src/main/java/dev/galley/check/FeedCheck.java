package dev.galley.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** What Atom (RFC 4287), RSS 2.0 and the sitemap protocol require of a well-formed file. */
final class FeedCheck {
    private static final String ATOM = "http://www.w3.org/2005/Atom";
    private static final String SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9";
    private static final int MOST_URLS = 50_000;

    /** Matches a date from {@code 2026} or {@code 2026-03-01} up to {@code 2026-03-01T09:30:00.5+01:00}. */
    private static final Pattern W3C_DATE =
            Pattern.compile("\\d{4}(-\\d\\d(-\\d\\d(T\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[-+]\\d\\d:\\d\\d))?)?)?");

    private final Findings findings;
    private final CheckRule rule;

    private FeedCheck(Findings findings, CheckRule rule) {
        this.findings = findings;
        this.rule = rule;
    }

    static void check(Findings findings) {
        Element root = Jsoup.parse(
                        findings.text().content(), "", Parser.xmlParser().setTrackPosition(true))
                .firstElementChild();
        switch (root == null ? "" : root.tagName()) {
            case "feed" -> new FeedCheck(findings, CheckRule.FEED).atom(requireNonNull(root));
            case "rss" -> new FeedCheck(findings, CheckRule.FEED).rss(requireNonNull(root));
            case "urlset", "sitemapindex" -> new FeedCheck(findings, CheckRule.SITEMAP).sitemap(requireNonNull(root));
            default -> {}
        }
    }

    private void atom(Element feed) {
        expect(feed.attr("xmlns").equals(ATOM), feed, "an Atom feed must have xmlns=\"" + ATOM + "\"");
        atomHead(feed);
        Set<String> seen = new HashSet<>();
        for (Element entry : children(feed, "entry")) {
            atomHead(entry);
            expect(
                    Stream.concat(Stream.of(entry, feed), children(entry, "source").stream())
                            .anyMatch(holder -> !children(holder, "author").isEmpty()),
                    entry,
                    "this entry has no <author>, and nor has its <source> or the feed");
            boolean linked = children(entry, "link").stream()
                    .anyMatch(link -> link.attr("rel").matches("|alternate"));
            expect(
                    linked || !children(entry, "content").isEmpty(),
                    entry,
                    "this entry has neither <content> nor a link to it");
            expect(
                    seen.add(text(entry, "id") + " " + text(entry, "updated")),
                    entry,
                    "an earlier entry has the same <id> and <updated>");
        }
    }

    private void atomHead(Element parent) {
        one(parent, "title");
        one(parent, "id")
                .ifPresent(id -> expect(id.text().matches("[a-zA-Z][\\w+.-]*:\\S+"), id, "an <id> must be a full URI"));
        one(parent, "updated").ifPresent(this::timestamp);
        children(parent, "published").forEach(this::timestamp);
        children(parent, "author").forEach(author -> one(author, "name"));
    }

    private void timestamp(Element date) {
        expect(
                date.text().matches(".*T\\d\\d:\\d\\d:\\d\\d.*")
                        && parses(DateTimeFormatter.ISO_OFFSET_DATE_TIME, date.text()),
                date,
                "this must be a time such as 2026-03-01T09:30:00Z");
    }

    private void rss(Element rss) {
        one(rss, "channel").ifPresent(channel -> {
            List.of("title", "link", "description").forEach(name -> one(channel, name));
            for (Element item : children(channel, "item")) {
                expect(
                        !children(item, "title").isEmpty()
                                || !children(item, "description").isEmpty(),
                        item,
                        "this item has neither <title> nor <description>");
                for (Element date : children(item, "pubDate")) {
                    String numeric = date.text().replaceFirst(" (UTC?|Z|[ECMP][SD]T)$", " GMT");
                    expect(
                            parses(DateTimeFormatter.RFC_1123_DATE_TIME, numeric),
                            date,
                            "this must be a time such as Sun, 01 Mar 2026 09:30:00 GMT");
                }
            }
        });
    }

    private void sitemap(Element root) {
        expect(root.attr("xmlns").equals(SITEMAP), root, "a sitemap must have xmlns=\"" + SITEMAP + "\"");
        expect(root.childrenSize() <= MOST_URLS, root, "a sitemap may list 50,000 URLs at most");
        for (Element entry : root.children()) {
            children(entry, "lastmod")
                    .forEach(date -> expect(
                            W3C_DATE.matcher(date.text()).matches(), date, "this must be a date such as 2026-03-01"));
            one(entry, "loc").ifPresent(loc -> {
                String url = loc.text();
                expect(url.matches("https?://\\S+"), loc, "a <loc> must be a full URL");
                boolean own = !Urls.isLocal(url)
                        && findings.site.inSite(findings.output.path(), url).isPresent()
                        && !findings.site.isOutside(findings.output.path(), url);
                Optional<SitePath> target = findings.site
                        .target(findings.output.path(), url)
                        .filter(path -> !findings.site.isOmitted(path));
                expect(!own || target.isPresent(), loc, "'" + url + "' leads to nothing that is published");
            });
        }
    }

    private Optional<Element> one(Element parent, String name) {
        List<Element> found = children(parent, name);
        expect(found.size() == 1, parent, "this <" + parent.tagName() + "> must have exactly one <" + name + ">");
        return found.stream().findFirst();
    }

    private void expect(boolean holds, Element element, String message) {
        if (!holds) findings.add(rule, element, message);
    }

    private static List<Element> children(Element parent, String name) {
        return parent.children().stream()
                .filter(child -> child.tagName().equals(name))
                .toList();
    }

    private static String text(Element parent, String name) {
        return children(parent, name).stream().map(Element::text).collect(joining());
    }

    private static boolean parses(DateTimeFormatter format, String text) {
        try {
            return format.parse(text) != null;
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
