package dev.galley.check;

import dev.galley.html.HtmlPage;
import dev.galley.html.ModuleImports;
import dev.galley.html.Reference;
import dev.galley.html.WantedLinks;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import java.util.List;
import java.util.Optional;

/**
 * Finds the links of an output of any kind, and has each one checked. The build, the preview and {@code check} all ask this,
 * so they name the same dead links. Any thread may call it.
 */
public final class BrokenLinks {
    private final Snapshot site;
    private final LinkCheck links;

    /** Makes the check of a build, which leaves fragments alone. */
    public BrokenLinks(Snapshot site) {
        this(site, new LinkCheck(site, false));
    }

    BrokenLinks(Snapshot site, LinkCheck links) {
        this.site = site;
        this.links = links;
    }

    /** The broken links of one output, as warnings. */
    public List<Problem> warnings(Output output) {
        if (!mayHoldLinks(site, output) || (isMarkup(output.path()) && isSound(output))) return List.of();
        Findings findings = new Findings(site, output);
        SitePath path = output.path();
        Optional<List<Reference>> suspects = path.isHtml()
                ? WantedLinks.in(findings.text().content(), url -> !links.isSound(path, url))
                : Optional.empty();
        if (suspects.isEmpty()) check(findings);
        else suspects.get().forEach(link -> links.checkInFull(findings, path, link));
        return errorsAsWarnings(findings);
    }

    /** The broken links and fragments of one output, as warnings. */
    public static List<Problem> withFragments(Snapshot site, Output output) {
        if (!mayHoldLinks(site, output)) return List.of();
        Findings findings = new Findings(site, output);
        LinkCheck links = new LinkCheck(site, true);
        new BrokenLinks(site, links).check(findings);
        links.checkFragments(holder -> findings);
        return errorsAsWarnings(findings);
    }

    /** Whether an output at this path is of a kind that has links. */
    public static boolean mayHoldLinks(SitePath path) {
        return isMarkup(path) || path.isCss() || path.isScript();
    }

    /**
     * What is broken in the one-page version is reported of the page that it came from. Galley's own scripts, and the
     * libraries among them, are not the author's to mend.
     */
    static boolean mayHoldLinks(Snapshot site, Output output) {
        SitePath path = output.path();
        return mayHoldLinks(path)
                && output.size() <= Limits.PAGE_SIZE
                && !path.equals(site.settings().onePage().orElse(null))
                && !(path.isScript() && output.isBuiltIn());
    }

    private static boolean isMarkup(SitePath path) {
        return path.isHtml() || path.extension().equals(".svg");
    }

    /** Parsing every page would slow a build by a third, so one is parsed only if a scan finds a URL that may be broken. */
    private boolean isSound(Output page) {
        Optional<List<String>> urls = page.scannedUrls();
        if (urls.isEmpty()) return false;
        for (String url : urls.get()) {
            if (!links.isSound(page.path(), url)) return false;
        }
        return true;
    }

    /** Checks an output that {@link #mayHoldLinks(Snapshot, Output) may hold links}. */
    void check(Findings findings) {
        SitePath path = findings.output.path();
        String text = findings.text().content();
        if (isMarkup(path)) {
            links.check(findings, new HtmlPage(text));
            return;
        }
        for (Reference reference : linksIn(path, text)) links.check(findings, path, reference);
    }

    /** The links in the text of an output that {@link #mayHoldLinks(SitePath) may hold some}. */
    static List<Reference> linksIn(SitePath path, String text) {
        if (isMarkup(path)) return new HtmlPage(text).referencesAndImports();
        return path.isCss() ? Reference.inCss(text) : ModuleImports.find(text);
    }

    private static List<Problem> errorsAsWarnings(Findings findings) {
        return findings.problems().stream()
                .filter(Problem::isError)
                .map(Problem::asWarning)
                .toList();
    }
}
