package dev.galley.check;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.SearchFiles;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every check on everything that the export would hold. It writes nothing. */
public final class Checker {
    private static final long LARGEST_FILE = 100L << 20;
    private static final long LARGEST_SITE = 1L << 30;

    /**
     * What the check found.
     *
     * @param offline whether outside links were asked for but had to be skipped
     */
    public record Result(List<Problem> problems, int outputs, boolean offline) {}

    private final Snapshot site;
    private final @Nullable ExternalLinks external;
    private final LinkCheck links;
    private final PlainMarkup plain = new PlainMarkup();
    private final MarkupCheck markup = new MarkupCheck();
    private final AtomicLong totalSize = new AtomicLong();

    private volatile boolean indexLeftOut;

    public Checker(Snapshot site, @Nullable ExternalLinks external) {
        this.site = site;
        this.external = external;
        links = new LinkCheck(site, true);
    }

    public Result run(SitePass.Progress progress) {
        Map<SitePath, List<Problem>> found = new ConcurrentHashMap<>();
        DraftOnlyFiles draftFiles = new DraftOnlyFiles(site);
        SitePass.Result pass = SitePass.of(site).onAllCores(progress).visit(path -> {
            Output output = site.output(path);
            Findings findings = new Findings(site, output);
            found.put(path, findings.problems());
            check(findings);
            draftFiles.note(output);
            return withoutIndex(output.notes());
        });
        links.checkFragments(holder ->
                new Findings(site, site.output(holder), found.computeIfAbsent(holder, path -> new ArrayList<>())));
        Report report = pass.report();
        found.forEach(report::add);
        if (!pass.complete()) return new Result(report.problems(), 0, false);
        Set<String> silenced = site.settings().silence();
        List<String> ids = Stream.concat(
                        Stream.of(CheckRule.values()).map(CheckRule::id),
                        Stream.of(Warning.values()).map(Warning::id))
                .toList();
        report.add(unknownRules(ids));
        report.add(Placeholders.in(site));
        report.add(draftFiles.warnings());
        if (size() > LARGEST_SITE && !silenced.contains(CheckRule.SIZE_LIMIT.id())) {
            report.add(List.of(CheckRule.SIZE_LIMIT.apply(
                    Problem.error(".", "the site is over 1 GB, the most that GitHub Pages publishes"))));
        }
        boolean offline = external != null && !external.check(site, report);
        return new Result(report.problems(), pass.outputs().size(), offline);
    }

    private List<Problem> unknownRules(List<String> ids) {
        Object written = site.settings().table().getOrDefault("silence", List.of());
        List<?> items = written instanceof List<?> list ? list : List.of(written);
        List<Problem> unknown = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            String id = String.valueOf(items.get(i));
            if (ids.contains(id)) continue;
            String message = "'" + id + "' is not a rule";
            Optional<Text> place = written instanceof List ? site.setting("silence", i) : site.setting("silence");
            unknown.add(place.map(text -> text.misspelled(0, id.length(), message, ids))
                    .orElse(Problem.error(Settings.FILE.toString(), message)));
        }
        return unknown;
    }

    /** Nothing in the search index is the author's to mend, so it is not made. */
    private Output.Notes withoutIndex(Output.Notes notes) {
        List<SitePath> assets = new ArrayList<>(notes.assets());
        if (site.isRoute(SearchFiles.INDEX) || !assets.remove(SearchFiles.INDEX)) return notes;
        indexLeftOut = true;
        return new Output.Notes(
                notes.unmarkedDraft(), notes.hashes(), assets, notes.sources(), notes.warnings(), notes.pathFields());
    }

    /** The index is made after all if it could tip the site over the limit. */
    private long size() {
        if (!indexLeftOut || totalSize.get() < LARGEST_SITE / 4) return totalSize.get();
        Output index = site.output(SearchFiles.INDEX);
        return totalSize.get()
                + index.size()
                + index.notes().assets().stream()
                        .filter(part -> !part.equals(SearchFiles.SCRIPT))
                        .mapToLong(part -> site.output(part).size())
                        .sum();
    }

    private void check(Findings findings) {
        SitePath path = findings.output.path();
        String type = MediaTypes.of(path);
        long size = findings.output.size();
        totalSize.addAndGet(size);
        if (size > LARGEST_FILE)
            findings.add(
                    CheckRule.SIZE_LIMIT,
                    () -> Problem.error(
                            site.origin(findings.output), "this file is over 100 MiB, the most that GitHub takes"));
        if (size > Limits.PAGE_SIZE) return;
        // Galley's own files, and the libraries among them, are not the author's to mend.
        boolean builtIn = findings.output.isBuiltIn();
        if (path.isHtml()) {
            html(findings);
            return;
        }
        if (BrokenLinks.mayHoldLinks(site, findings.output)) new BrokenLinks(site, links).check(findings);
        if (path.isCss()) {
            if (!builtIn) markup.css(findings);
            if (external != null)
                Reference.inCss(findings.text().content()).forEach(link -> external.note(findings, link));
        } else if (path.isScript()) {
            if (!builtIn) SyntaxCheck.javaScript(findings, findings.text().content(), 0);
        } else if (type.endsWith("json") && !builtIn) {
            SyntaxCheck.json(findings, findings.text().content(), 0);
        } else if (type.endsWith("xml") && SyntaxCheck.xml(findings)) {
            if (type.contains("svg")) markup.svg(findings);
            else FeedCheck.check(findings);
        }
    }

    private void html(Findings findings) {
        // Whatever is wrong in the one-page version is reported of the page that it came from.
        if (site.settings().onePage().equals(Optional.of(findings.output.path()))) return;
        String html = findings.text().content();
        if (HtmlPage.isOwnershipToken(html)) return;
        HtmlPage page = new HtmlPage(html);
        PlainMarkup.Reading read = plain.read(html);
        if (!read.plain() || html.contains("http-equiv=") || html.contains("integrity="))
            SecurityCheck.check(findings, page);
        if (external != null)
            (read.plain() ? read.references() : page.references()).forEach(link -> external.note(findings, link));
        if (read.plain()) {
            links.check(findings, read);
        } else {
            links.check(findings, page);
            SyntaxCheck.inlineScripts(findings, page);
            markup.html(findings, page);
        }
    }
}
