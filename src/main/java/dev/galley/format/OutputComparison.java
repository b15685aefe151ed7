package dev.galley.format;

import static java.util.stream.Collectors.joining;

import dev.galley.css.CssToken;
import dev.galley.css.CssTokenizer;
import dev.galley.css.SpacingRules;
import dev.galley.html.HtmlPage;
import dev.galley.html.Whitespace;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.script.JavaScript;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.UnreadableCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares a site as it is with the same site under some rewrites. Outputs may differ only in white space that does not show. */
final class OutputComparison {
    /** Matches what may be a SHA-256, SHA-384 or SHA-512 digest in Base64. */
    private static final Pattern DIGEST = Pattern.compile("[A-Za-z0-9+/]{43,86}+={0,2}");

    /** The length of the shortest digest, less its padding. */
    private static final int DIGEST_START = 43;

    private static final Pattern BASE64_RUN = Pattern.compile("[A-Za-z0-9+/]{" + DIGEST_START + ",}+");

    /**
     * An output that is not the same any more.
     *
     * @param sources the files that it is made from
     * @param showsElsewhere whether other pages may show the difference, as a menu does that of a title
     */
    record Difference(SitePath output, Set<SourceRef> sources, boolean showsElsewhere) {}

    private record Version(SitePath path, String version) {}

    private final Site before;
    private final Site after;
    private final Predicate<SitePath> compared;

    private final Set<SitePath> outputs;
    private final Map<SitePath, String> versions = new ConcurrentHashMap<>();
    private final Map<SitePath, List<SourceRef>> sourcesOf = new ConcurrentHashMap<>();

    private final boolean siteHasNoErrors;
    private final Map<Version, Boolean> verdicts = new ConcurrentHashMap<>();
    private final Map<String, SitePath> oldDigests;
    private final List<SpacingRules> styles;

    /** Takes two live sites that have the same sources so far. Rewrites are applied to {@code after}. */
    OutputComparison(Site before, Site after, Predicate<SitePath> compared) {
        this.compared = compared;
        this.before = before;
        this.after = after;

        SitePass.Result result = before.read(site -> pass(site).visit(path -> {
            Outputs.Summary summary = site.summary(path);
            versions.put(path, summary.version());
            sourcesOf.put(path, summary.notes().sources());

            return summary.notes();
        }));
        outputs = result.outputs();
        siteHasNoErrors = !result.report().hasErrors();
        oldDigests = before.read(site -> digests(site, outputs));
        styles = before.read(site -> outputs.stream()
                .filter(SitePath::isCss)
                .map(path -> SpacingRules.of(site.output(path).text()))
                .toList());
    }

    /** Stylesheets are always made, since they say where white space shows. */
    private SitePass pass(Snapshot site) {
        return SitePass.of(site)
                .including(path -> !site.isSlow(path) && (path.isCss() || compared.test(path)))
                .onAllCores((done, total) -> {});
    }

    boolean siteHasErrors() {
        return !siteHasNoErrors;
    }

    /** The sources of the stylesheets and scripts that are compared. */
    Set<SourceRef> sourcesOfCode() {
        return outputs.stream()
                .filter(path -> path.isCss() || path.isScript())
                .flatMap(path -> sourcesOf(path).stream())
                .collect(Collectors.toSet());
    }

    /** What the published pages that are compared show of some sources. */
    ShownText shownOf(Set<SourceRef> files) {
        return before.read(site -> {
            List<SitePath> pages = outputs.stream()
                    .filter(path -> path.isHtml() && !site.isOmitted(path))
                    .filter(path -> sourcesOf(path).stream().anyMatch(files::contains))
                    .toList();
            return new ShownText(site, pages, files);
        });
    }

    /** Gives a file of the second site a text, or with none the text that is saved. */
    void setText(SourceRef file, Optional<String> text) {
        after.sources().apply(after.sources().standIn(file, text));
    }

    /** The outputs that differ under the texts that are set, in the order of their paths. */
    List<Difference> differences() {
        return after.read(this::differences);
    }

    private List<Difference> differences(Snapshot site) {
        Map<SitePath, String> now = new ConcurrentHashMap<>();
        Set<SitePath> made = pass(site)
                .visit(path -> {
                    Outputs.Summary summary = site.summary(path);
                    now.put(path, summary.version());
                    return summary.notes();
                })
                .outputs();
        Map<String, SitePath> newDigests = digests(site, made);
        Map<String, SitePath> stale = new HashMap<>();
        oldDigests.forEach((digest, path) -> {
            if (!newDigests.containsKey(digest)) stale.put(digest.substring(0, DIGEST_START), path);
        });
        Set<SitePath> all = new TreeSet<>(outputs);
        all.addAll(made);
        List<Difference> found = new ArrayList<>();
        for (SitePath path : all) {
            if (!made.contains(path) || !outputs.contains(path)) {
                found.add(new Difference(path, sourcesOf(path), false));
                continue;
            }
            if (!stale.isEmpty() && path.isHtml()) {
                for (SitePath hashed : hashedIn(site.output(path).text(), stale))
                    found.add(new Difference(path, sourcesOf(hashed), false));
            }
            if (!isSame(site, new Version(path, now.getOrDefault(path, "")), newDigests)) {
                boolean samePage = site.page(path).equals(before.read(old -> old.page(path)));
                found.add(new Difference(path, sourcesOf(path), !samePage));
            }
        }
        return found;
    }

    private Set<SourceRef> sourcesOf(SitePath output) {
        return Set.copyOf(sourcesOf.getOrDefault(output, List.of()));
    }

    /**
     * The files whose old hashes a page holds. A hash that was written by hand is not updated when its file changes, so
     * the page would break.
     */
    private static Set<SitePath> hashedIn(String page, Map<String, SitePath> byDigestStart) {
        Set<SitePath> hashed = new TreeSet<>();
        for (Matcher run = BASE64_RUN.matcher(page); run.find(); ) {
            for (int at = run.start(); at + DIGEST_START <= run.end(); at++) {
                SitePath file = byDigestStart.get(page.substring(at, at + DIGEST_START));
                if (file != null) hashed.add(file);
            }
        }
        return hashed;
    }

    private boolean isSame(Snapshot site, Version now, Map<String, SitePath> newDigests) {
        SitePath path = now.path;
        return now.version.equals(versions.get(path))
                || verdicts.computeIfAbsent(
                        now,
                        key -> isSame(
                                path,
                                before.read(old -> withHashesAsPaths(old.output(path), oldDigests)),
                                withHashesAsPaths(site.output(path), newDigests)));
    }

    private static Map<String, SitePath> digests(Snapshot site, Set<SitePath> outputs) {
        Map<String, SitePath> found = new HashMap<>();
        for (SitePath path : new TreeSet<>(outputs)) {
            if (path.isCss() || path.isScript())
                Stream.of(256, 384, 512).forEach(bits -> found.put(site.digest(path, bits), path));
        }
        return found;
    }

    /**
     * Returns an output's text with each hash of a stylesheet or script replaced by that file's path, so that a changed
     * hash is not a difference.
     */
    private static String withHashesAsPaths(Output output, Map<String, SitePath> digests) {
        if (digests.isEmpty()) return output.text();
        return DIGEST.matcher(output.text())
                .replaceAll(found -> digests.containsKey(found.group())
                        ? Matcher.quoteReplacement(String.valueOf(digests.get(found.group())))
                        : "$0");
    }

    private boolean isSame(SitePath path, String one, String other) {
        try {
            return withoutSpace(path, one).equals(withoutSpace(path, other));
        } catch (UnreadableCode cannotBeProved) {
            return false;
        }
    }

    private String withoutSpace(SitePath path, String text) throws UnreadableCode {
        if (path.isScript()) return JavaScript.minify(text);
        if (path.isHtml()) {
            HtmlPage page = new HtmlPage(text);
            Whitespace.apply(page, false, styles);
            return page.result();
        }
        // All white space in a feed can be collapsed, because the pages in it are compared as outputs of their own.
        if (!path.isCss()) return text.contains("<feed") ? text.replaceAll("\\s++", " ") : text;
        CssTokenizer tokens = new CssTokenizer(text);
        return Stream.generate(tokens::next)
                .takeWhile(Objects::nonNull)
                .map(token -> token.type() == CssToken.TokenType.WHITESPACE ? " " : token.text())
                .collect(joining())
                .strip();
    }
}
