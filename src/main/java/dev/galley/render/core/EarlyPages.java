package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Warns of pages that are published, or dated, earlier than seems meant. */
public final class EarlyPages {
    /** A day without a zone begins this much earlier in the easternmost zone than in UTC. */
    private static final Duration EASTERNMOST = Duration.ofHours(14);

    private final Sources sources;
    private final Catalog catalog;
    private final Pages pages;
    private final Lists lists;
    private final Cell<List<Problem>> warnings;

    public EarlyPages(Graph graph, Sources sources, Catalog catalog, Pages pages, Lists lists) {
        this.sources = sources;
        this.catalog = catalog;
        this.pages = pages;
        this.lists = lists;
        warnings = graph.cell("early pages", this::find);
    }

    public List<Problem> warnings(Reads reads) {
        return warnings.get(reads);
    }

    private List<Problem> find(Reads reads) {
        Settings settings = catalog.settings(reads);
        boolean showsDates = settings.future() == Settings.Future.WARN
                && !(settings.lists().isEmpty() && settings.feeds().isEmpty());
        List<Problem> found = new ArrayList<>();
        for (Page page : pages.all(reads)) {
            if (showsDates && !page.draft() && isFromTheFuture(reads, page) && isInListOrFeed(reads, settings, page))
                found.add(futureDate(reads, page));
            if (isBackdated(page)) found.add(backdated(reads, page));
            if (page.hold().isPresent() || page.generated()) continue;
            for (Map.Entry<String, Object> field : page.fields().entrySet()) {
                if (isSlipForTime(field.getKey()) && catalog.schedule().isStillToCome(reads, field.getValue()))
                    found.add(mistypedKey(reads, page, field.getKey()));
            }
        }
        return found;
    }

    /** A writer's today may be tomorrow in UTC, so a date without a zone counts only if it has come nowhere. */
    private boolean isFromTheFuture(Reads reads, Page page) {
        Optional<OffsetDateTime> date = page.moment("date");
        if (date.isEmpty()) return false;
        Instant moment = date.get().toInstant();
        boolean hasZone = page.fields().get("date") instanceof OffsetDateTime;
        return !sources.clock().hasCome(reads, hasZone ? moment : moment.minus(EASTERNMOST));
    }

    private boolean isInListOrFeed(Reads reads, Settings settings, Page page) {
        return lists.isListed(reads, page.path()) || settings.feeds().stream().anyMatch(feed -> feed.matches(page));
    }

    /** Whether a page waits for a time long after its date, as a draft does that is scheduled and keeps the day on which it was begun. */
    private static boolean isBackdated(Page page) {
        Optional<OffsetDateTime> due = page.hold().flatMap(Hold::until);
        Optional<OffsetDateTime> date = page.moment("date");
        return due.isPresent()
                && date.isPresent()
                && page.fields().containsKey(Schedule.KEY)
                && date.get().plusDays(2).isBefore(due.get());
    }

    private Problem backdated(Reads reads, Page page) {
        return atDate(
                reads,
                page,
                "this page waits for a later time, and will then appear with this date: take the date out to have 'publish_at' date it");
    }

    private Problem futureDate(Reads reads, Page page) {
        String message = "this date has not come, but " + page.path()
                + " is published and listed: in _galley.toml, set future = \"hold\" to have it wait, or future = \"publish\" if that is meant";
        return atDate(reads, page, message);
    }

    private Problem atDate(Reads reads, Page page, String message) {
        Optional<Span> date = page.generated()
                ? Optional.empty()
                : catalog.spans(reads, page.source()).value(List.of("date"));
        return Warning.FUTURE_DATE.apply(date.map(span -> span.error(message))
                .orElseGet(() -> Problem.error(sources.display(page.source()), message)));
    }

    /** Whether a key is one such as {@code publish_on}, {@code publish_date} or Hugo's {@code pubdate}. */
    private static boolean isSlipForTime(String key) {
        if (!key.regionMatches(true, 0, "pu", 0, 2) || Schedule.KEYS.contains(key)) return false;
        return key.matches("(?i)pub(?:lish(?:ed)?)?[-_ ]?(?:at|on|date)");
    }

    private Problem mistypedKey(Reads reads, Page page, String key) {
        String message = "'" + key + "' does not make a page wait, so this one is published: write 'publish_at'";
        return Warning.DRAFT_KEY.apply(
                catalog.spans(reads, page.source()).wrongKey(List.of(key), message, "publish_at"));
    }
}
