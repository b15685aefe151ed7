package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.runtime.References;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.KeyPath;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The old URLs that pages name in their front matter. Nothing here knows where one is written until a problem asks. */
public final class OldUrls {
    private final Sources sources;
    private final Catalog catalog;
    private final Templates templates;
    private final Pages pages;
    private final Publications publications;
    private final Routes routes;
    private final Rule<SitePath, List<OldUrl>> ofPage;
    private final Cell<List<OldUrl>> all;
    private final Cell<Map<SitePath, OldUrl>> byFile;
    private final Cell<List<Problem>> warnings;

    public OldUrls(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Templates templates,
            Pages pages,
            Publications publications,
            Routes routes) {
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        this.pages = pages;
        this.publications = publications;
        this.routes = routes;
        ofPage = graph.rule("old URLs of a page", this::read);
        all = graph.cell(
                "old URLs",
                reads -> catalog.plan(reads).pages().stream()
                        .map(PlacedPage::path)
                        .distinct()
                        .flatMap(page -> ofPage.get(reads, page).stream())
                        .toList());
        byFile = graph.cell("old URLs by file", this::chooseOneForEachFile);
        warnings = graph.cell("warnings of old URLs", this::findWarnings);
    }

    /** Every item of every page, whether or not it is published. */
    public List<OldUrl> all(Reads reads) {
        return all.get(reads);
    }

    public List<OldUrl> of(Reads reads, SitePath page) {
        return ofPage.get(reads, page);
    }

    /** Claims each file that an old URL needs. A URL such as {@code /a} comes last, since {@code /a.html} answers for it too. */
    public void claim(Reads reads, Producer.Wishes<OldUrl> claims) {
        byFile.get(reads).values().stream()
                .sorted(Comparator.comparingInt(
                                (OldUrl old) -> old.answeringFiles().size())
                        .thenComparing(old -> old.file().orElseThrow()))
                .forEach(old -> claims.addIfFree(old.file().orElseThrow(), old.answeringFiles(), old.source(), old));
    }

    public List<Problem> warnings(Reads reads) {
        return warnings.get(reads);
    }

    private List<OldUrl> read(Reads reads, SitePath path) {
        PlacedPage page = catalog.page(reads, path).orElse(null);
        if (page == null) return List.of();
        boolean bareUrlIsFile = catalog.links(reads).has(LinkRules.Trait.BARE_URL_IS_FILE);
        List<OldUrl> found = new ArrayList<>();
        try {
            for (String key : List.of(OldUrl.KEY, OldUrl.ALIASES))
                field(reads, page, key)
                        .ifPresent(value ->
                                found.addAll(OldUrl.listedIn(page.path(), page.source(), key, value, bareUrlIsFile)));
        } catch (SiteException reportedOfThePage) {
            return List.of();
        }
        return List.copyOf(found);
    }

    /** As a field of the {@link Page}, for which no heading has to be parsed. */
    Optional<Object> field(Reads reads, PlacedPage page, String key) {
        if (page.fields().containsKey(key))
            return Optional.ofNullable(page.fields().get(key));
        return switch (page.syntax()) {
            case MARKDOWN ->
                Optional.ofNullable(
                        pages.frontMatter(reads, page.source()).fields().get(key));
            case TEMPLATE -> templates.field(reads, page.source(), key);
            case HTML, TEXT, RECORD, LIST -> Optional.empty();
        };
    }

    private List<OldUrl> ofExportedPages(Reads reads) {
        return Stream.concat(
                        all(reads).stream().filter(old -> !publications.isOmitted(reads, old.page())),
                        catalog.plan(reads).redirects().stream()
                                .flatMap(redirect -> ofRedirect(reads, redirect).stream()))
                .toList();
    }

    /** A source that is published only as a redirect, as one with Jekyll's {@code redirect_to} is, may name old URLs too. */
    private List<OldUrl> ofRedirect(Reads reads, Settings.Redirect redirect) {
        SourceRef source = redirect.source();
        boolean hasFrontMatter = source.path().isAnyMarkdown() || source.path().isHtml();
        if (!hasFrontMatter || catalog.outputOf(reads, source.path()).isPresent()) return List.of();
        Object value = pages.frontMatter(reads, source).fields().get(OldUrl.KEY);
        boolean bareUrlIsFile = catalog.links(reads).has(LinkRules.Trait.BARE_URL_IS_FILE);
        return value == null ? List.of() : OldUrl.listedIn(redirect.path(), source, OldUrl.KEY, value, bareUrlIsFile);
    }

    /** The URLs that {@code clean_urls = "keep"} keeps. Nobody has written them, so they give way without a warning. */
    private List<OldUrl> plainUrls(Reads reads) {
        List<OldUrl> found = new ArrayList<>();
        catalog.plan(reads).plainPlaces().forEach((path, places) -> {
            PlacedPage page = catalog.page(reads, path).orElse(null);
            if (page == null || publications.isOmitted(reads, path)) return;
            for (SitePath place : places) {
                if (place.fitsOnDisk())
                    found.add(
                            new OldUrl(path, page.source(), OldUrl.CLEAN_URLS, 0, place.url(), Optional.of(place), ""));
            }
        });
        return found;
    }

    /** Of two pages that name one URL the first gets it, but a draft comes after any other page. */
    private Map<SitePath, OldUrl> chooseOneForEachFile(Reads reads) {
        Map<SitePath, OldUrl> chosen = new HashMap<>();
        List<Glob> outside = catalog.settings(reads).outside();
        Stream<OldUrl> named = ofExportedPages(reads).stream()
                .sorted(Comparator.comparing((OldUrl old) -> publications.isDraft(reads, old.page()))
                        .thenComparingInt(old -> old.answeringFiles().size()));
        Stream.concat(named, plainUrls(reads).stream())
                .forEach(old -> old.file()
                        .filter(file -> !Glob.anyMatches(outside, file) && !file.equals(old.page()))
                        .ifPresent(file -> chosen.putIfAbsent(file, old)));
        return chosen;
    }

    private List<Problem> findWarnings(Reads reads) {
        List<Problem> found = new ArrayList<>();
        for (OldUrl old : ofExportedPages(reads)) {
            String reason = old.file().isEmpty()
                    ? old.fault()
                    : whyNotPublished(reads, old, old.file().get());
            if (reason.isEmpty()) continue;
            String subject = old.url().isEmpty() || old.url().chars().anyMatch(Character::isISOControl)
                    ? "this old URL"
                    : "the old URL '" + old.url() + "'";
            String message = subject + " gets no redirect: " + reason;
            found.add(Warning.OLD_URL.apply(placeOf(reads, old)
                    .map(span -> span.error(message))
                    .orElseGet(() -> Problem.error(sources.display(old.source()), message))));
        }
        return found.stream().distinct().toList();
    }

    /** Gives an empty string if the URL leads to its page, by a redirect or without one. */
    private String whyNotPublished(Reads reads, OldUrl old, SitePath file) {
        if (file.equals(old.page())) return "";
        OldUrl chosen = byFile.get(reads).get(file);
        if (chosen == null) return "the setting 'outside' says that something else publishes it";
        SitePath other = routes.inTheWayOf(reads, file).orElse(null);
        // One source may be published twice, as a book's first chapter is.
        boolean isOwn = isRecord(reads, old)
                ? chosen.page().equals(old.page())
                : chosen.source().equals(old.source());
        if (other == null) return isOwn ? "" : alsoNamedBy(reads, chosen);
        boolean answers = other.equals(file) || old.answeringFiles().contains(other);
        if (answers && leadsTo(reads, other, old)) return "";
        OldUrl rival = byFile.get(reads).get(other);
        if (answers && rival != null && routes.inTheWayOf(reads, other).isEmpty()) return alsoNamedBy(reads, rival);
        if (answers) return "the site publishes " + other + " there";
        return other.folded().equals(file.folded())
                ? "it differs only in case or accents from " + other + ", so they are one file on macOS and Windows"
                : file + " and " + other + " cannot both be in one export";
    }

    private boolean isRecord(Reads reads, OldUrl old) {
        return hasSyntax(reads, old, PlacedPage.Syntax.RECORD);
    }

    private boolean hasSyntax(Reads reads, OldUrl old, PlacedPage.Syntax syntax) {
        return catalog.page(reads, old.page())
                .filter(page -> page.syntax() == syntax)
                .isPresent();
    }

    private String alsoNamedBy(Reads reads, OldUrl rival) {
        return "it leads to " + (isRecord(reads, rival) ? rival.page() : sources.display(rival.source()))
                + ", which names it too";
    }

    /** Whether an output is the page of an old URL, a copy of it, or a redirect to it. */
    private boolean leadsTo(Reads reads, SitePath output, OldUrl old) {
        FolderPlan plan = catalog.plan(reads);
        OldUrl redirect =
                routes.inTheWayOf(reads, output).isEmpty() ? byFile.get(reads).get(output) : null;
        PlacedPage copied = plan.aliases().get(output);
        return output.equals(old.page())
                || (redirect != null && redirect.page().equals(old.page()))
                || (copied != null && copied.path().equals(old.page()))
                || plan.redirects()
                        .contains(new Settings.Redirect(output, old.page().url(), old.source()));
    }

    /** Where an item is written. It is empty for one that a tool's configuration gives to the page. */
    public Optional<Span> placeOf(Reads reads, OldUrl old) {
        if (old.key().equals(OldUrl.CLEAN_URLS)) return catalog.setting(reads, OldUrl.CLEAN_URLS);
        if (hasSyntax(reads, old, PlacedPage.Syntax.TEMPLATE))
            return templates.writtenField(reads, old.source(), old.key()).map(set -> placeIn(set, old));
        Optional<KeyPath> fields = isRecord(reads, old)
                ? catalog.writtenRecord(reads, catalog.page(reads, old.page()).orElseThrow())
                : Optional.of(new KeyPath(catalog.spans(reads, old.source())));
        return fields.flatMap(table -> table.at(old.key()).item(old.index()).value());
    }

    private static Span placeIn(References.SetLiteral set, OldUrl old) {
        return set.strings().stream()
                .filter(string -> string.content().strip().equals(old.url()))
                .findFirst()
                .orElse(set.key())
                .span();
    }
}
