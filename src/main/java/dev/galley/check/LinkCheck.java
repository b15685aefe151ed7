package dev.galley.check;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Moments;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Follows a site's own links as GitHub Pages would: exact case, under the base path, to a fragment that exists. */
final class LinkCheck {
    /** Matches the start of a path on the author's computer, such as {@code file:///a} or {@code C:/a}. */
    private static final Pattern LOCAL_FILE_PATH = Pattern.compile("(?i)file:|[a-z]:[/\\\\%]");

    /** A link to a part of a page. */
    private record Fragment(Reference link, SitePath target, String id) {}

    private final Snapshot site;
    private final Map<SitePath, List<Fragment>> waiting = new ConcurrentHashMap<>();
    private final Map<SitePath, NameIndex> anchors = new ConcurrentHashMap<>();
    private final LinkHints hints;

    private final PassedLinkCache sound = new PassedLinkCache();
    private final boolean fragments;

    /** @param fragments whether to keep what {@link #checkFragments} needs */
    LinkCheck(Snapshot site, boolean fragments) {
        this.site = site;
        this.fragments = fragments;
        hints = new LinkHints(site);
    }

    private static boolean isLocalFilePath(String url) {
        return LOCAL_FILE_PATH.matcher(url).lookingAt();
    }

    /** Whether a link needs no report, ignoring its fragment. */
    boolean isSound(SitePath page, String url) {
        if (url.startsWith("#")) return true;
        // A link with no path, such as ?q, leads to the page itself, so its result cannot be shared within a folder.
        if (url.isEmpty() || url.startsWith("?")) return leadsToAPublishedFile(page, url);
        SitePath folder = page.parent();
        if (sound.hasPassed(folder, url)) return true;
        if (!leadsToAPublishedFile(page, url)) return false;
        sound.add(folder, url);
        return true;
    }

    private String whyOmitted(SitePath target) {
        return site.holdAt(target)
                .flatMap(Hold::until)
                .map(due -> " waits until " + Moments.describe(due) + ", so the export omits it")
                .orElse(" is a draft, which the export omits");
    }

    /** Whether a link leads to an output that is not a draft. A link to another site always passes. */
    private boolean leadsToAPublishedFile(SitePath page, String url) {
        if (isLocalFilePath(url)) return false;
        if (!Urls.isLocal(url) && site.inSite(page, url).isEmpty()) return true;
        Optional<SitePath> target = site.target(page, url);
        return target.isPresent() ? !site.isDraft(target.get()) : site.isOutside(page, url);
    }

    void check(Findings findings, PlainMarkup.Reading page) {
        SitePath path = findings.output.path();
        anchors.put(path, new NameIndex(page.ids()));
        for (Reference reference : page.references()) check(findings, path, reference);
    }

    void check(Findings findings, HtmlPage page) {
        SitePath path = findings.output.path();
        if (fragments) anchors.put(path, new NameIndex(page.anchors()));
        Element base = page.document().selectFirst("base[href]");
        Optional<SitePath> from = base == null
                ? Optional.of(path)
                : site.inSite(path, base.attr("href"))
                        .map(url -> Urls.decode(Urls.path(url)).substring(1))
                        .map(name -> new SitePath(name.isEmpty() || name.endsWith("/") ? name + "index.html" : name));
        from.ifPresent(origin -> page.referencesAndImports().forEach(reference -> check(findings, origin, reference)));
    }

    void check(Findings findings, SitePath from, Reference reference) {
        String url = reference.url();
        if (!(fragments && url.contains("#")) && !url.startsWith("#") && isSound(from, url)) return;
        checkInFull(findings, from, reference);
    }

    void checkInFull(Findings findings, SitePath from, Reference reference) {
        String url = reference.url();
        Optional<String> inSite = site.inSite(from, url);
        if (isLocalFilePath(url))
            findings.add(
                    CheckRule.BROKEN_LINK,
                    reference,
                    link -> link + " names a file on one machine, which no reader can reach");
        if (!reference.kind().leadsSomewhere() || (inSite.isEmpty() && !Urls.isLocal(url))) return;
        if (inSite.isEmpty()) {
            findings.add(
                    CheckRule.BROKEN_LINK,
                    reference,
                    link -> link + " lies outside the site's base path, "
                            + site.settings().prefix() + "/");
            return;
        }
        String wanted = Urls.decode(Urls.path(inSite.get()));
        SitePath target = site.serve(wanted).orElse(null);
        if (target == null) {
            if (!site.settings().isOutside(wanted))
                findings.add(CheckRule.BROKEN_LINK, () -> leadsNowhere(findings, reference, wanted));
            return;
        }
        // The old URL of a draft leads to it, and is no link of the author's.
        if (site.isDraft(target) && !site.isDraft(site.afterOldUrl(findings.output.path()))) {
            if (site.isOmitted(target))
                findings.add(CheckRule.OMITTED_DRAFT, reference, link -> link + whyOmitted(target));
            else findings.add(CheckRule.DRAFT_LINK, reference, link -> link + " is a draft");
        }
        String fragment = Urls.fragment(url).replaceFirst(":~:.*", "");
        boolean symbol = reference.element() != null && reference.element().nameIs("use");
        if (!fragments || fragment.isEmpty() || fragment.equalsIgnoreCase("top") || !(target.isHtml() || symbol))
            return;
        // A redirect takes the fragment along.
        Fragment link = new Fragment(reference.withoutElement(), site.afterOldUrl(target), fragment);
        NameIndex known = anchors.get(link.target);
        if (known != null) judge(link, known, () -> findings);
        else
            waiting.computeIfAbsent(findings.output.path(), holder -> new ArrayList<>())
                    .add(link);
    }

    /**
     * Checks the fragments whose target pages had not been seen when the link was found. They wait until the end so
     * that those pages need not be made twice.
     */
    void checkFragments(Function<SitePath, Findings> findingsOf) {
        waiting.forEach((holder, links) -> {
            Map<SitePath, Findings> once = new HashMap<>();
            for (Fragment link : links)
                anchorsOf(link.target)
                        .ifPresent(ids -> judge(link, ids, () -> once.computeIfAbsent(holder, findingsOf)));
        });
    }

    private void judge(Fragment fragment, NameIndex ids, Supplier<Findings> findings) {
        String url = fragment.link.url();
        if (ids.contains(fragment.id) || ids.contains(url.substring(url.indexOf('#') + 1))) return;
        Findings holder = findings.get();
        holder.add(CheckRule.BROKEN_FRAGMENT, () -> lacksId(holder, fragment, ids));
    }

    private Problem lacksId(Findings findings, Fragment fragment, NameIndex ids) {
        Optional<String> meant = ids.closest(fragment.id);
        String message = fragment.target + " has no id '" + fragment.id + "'"
                + meant.map(NearMiss::hint).orElse("");
        Problem problem = findings.locate(fragment.link, link -> message);
        if (meant.isEmpty()) return problem;
        return findings.placeOf(fragment.link)
                .map(link -> LinkHints.withId(problem, link, fragment.id, meant.get()))
                .orElse(problem);
    }

    private Problem leadsNowhere(Findings findings, Reference reference, String wanted) {
        Optional<Hold> hold = holdOn(site.root().child(wanted.substring(1)));
        Optional<String> meant = hold.isPresent() ? Optional.empty() : hints.output(wanted);
        String ending = hold.map(found -> ": the file is there, but " + found.why())
                .or(() -> meant.map(NearMiss::hint))
                .orElse("");
        Problem problem = findings.locate(reference, link -> link + " leads to nothing that is published" + ending);
        if (meant.isEmpty()) return problem;
        return findings.placeOf(reference)
                .map(link -> hints.withFile(problem, link, wanted, meant.get()))
                .orElse(problem);
    }

    /** Returns a page's anchors, or empty if the page cannot be made. That failure is reported for the page itself. */
    private Optional<NameIndex> anchorsOf(SitePath page) {
        try {
            NameIndex seen = anchors.get(page);
            return Optional.of(seen != null ? seen : site.anchors(page));
        } catch (SiteException e) {
            return Optional.empty();
        }
    }

    private Optional<Hold> holdOn(SitePath file) {
        return site.exists(SourceRef.content(file)) ? site.whyUnplaced(file) : Optional.empty();
    }
}
