package dev.galley.check;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import java.util.List;
import java.util.Optional;

/**
 * Finds the broken links that a build warns of. Parsing every page would slow a build by a third, so URLs are first
 * found by a scan, and a page is parsed only if one of them may be broken. Fragments are left to the full check.
 */
public final class QuickLinkCheck {

    private final Snapshot site;
    private final LinkCheck links;

    public QuickLinkCheck(Snapshot site) {
        this.site = site;
        links = new LinkCheck(site, false);
    }

    /** Returns warnings for the broken links of an output. Any thread may call this. */
    public List<Problem> warnings(Output output) {
        SitePath path = output.path();

        // The one-page version is skipped, since its broken links are reported for the pages that they came from.
        if (output.inMemory().isEmpty()
                || !(path.isCss() || path.isHtml())
                || path.equals(site.settings().onePage().orElse(null))) return List.of();
        if (path.isHtml() && isSound(output)) return List.of();
        Findings findings = new Findings(site, output);
        if (path.isHtml()) links.check(findings, new HtmlPage(findings.text().content()));
        else Reference.inCss(findings.text().content()).forEach(reference -> links.check(findings, path, reference));
        return findings.errorsAsWarnings();
    }

    private boolean isSound(Output page) {
        Optional<List<String>> urls = page.scannedUrls();
        return urls.isPresent() && urls.get().stream().allMatch(url -> links.isSound(page.path(), url));
    }
}
