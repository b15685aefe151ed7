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

    private record Version(SitePath path, String version) {}

    private final Site before;
    private final Site after;
    private final Predicate<SitePath> compared;

    private final Set<SitePath> outputs;
    private final Map<SitePath, String> versions = new ConcurrentHashMap<>();
    private final Set<SourceRef> renderedSources = ConcurrentHashMap.newKeySet();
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
            renderedSources.addAll(summary.notes().sources());
            return summary.notes();
        }));
        outputs = result.outputs();
        siteHasNoErrors = !result.report().hasErrors();
        oldDigests = before.read(this::digests);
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

    /**
     * Whether the comparison can vouch for a source. If the site has errors, it can only for the sources of outputs
     * that could be made.
     */
    boolean covers(SourceRef file) {
        return siteHasNoErrors || renderedSources.contains(file);
    }

    /** Keeps the rewrites that change nothing, and returns the others, each with an output that it would change. */
    Map<SourceRef, SitePath> tryAll(
            List<SourceRef> files, Map<SourceRef, String> old, Map<SourceRef, String> rewritten) {
        files.forEach(file ->
                after.sources().apply(after.sources().standIn(file, Optional.ofNullable(rewritten.get(file)))));
        Optional<SitePath> changed = after.read(this::firstDifference);
        if (changed.isEmpty()) return Map.of();
        files.forEach(file -> after.sources().apply(after.sources().standIn(file, Optional.ofNullable(old.get(file)))));
        if (files.size() <= 1) return files.stream().collect(Collectors.toMap(file -> file, file -> changed.get()));
        Map<SourceRef, SitePath> refused = new HashMap<>(tryAll(files.subList(0, files.size() / 2), old, rewritten));
        refused.putAll(tryAll(files.subList(files.size() / 2, files.size()), old, rewritten));
        return refused;
    }

    private Optional<SitePath> firstDifference(Snapshot site) {
        Map<SitePath, String> now = new ConcurrentHashMap<>();
        Set<SitePath> made = pass(site)
                .visit(path -> {
                    now.put(path, site.summary(path).version());
                    return site.summary(path).notes();
                })
                .outputs();
        Optional<SitePath> addedOrRemoved = Stream.concat(made.stream(), outputs.stream())
                .filter(path -> made.contains(path) != outputs.contains(path))
                .findFirst();
        if (addedOrRemoved.isPresent()) return addedOrRemoved;
        Map<String, SitePath> newDigests = digests(site);
        // A hash that was written by hand is not updated when its file changes, so the page would break.
        List<String> stale = oldDigests.keySet().stream()
                .filter(digest -> !newDigests.containsKey(digest))
                .toList();
        return made.stream()
                .sorted()
                .filter(path -> {
                    if (!stale.isEmpty()
                            && path.isHtml()
                            && stale.stream().anyMatch(site.output(path).text()::contains)) return true;
                    String version = now.getOrDefault(path, "");
                    return !version.equals(versions.get(path))
                            && !verdicts.computeIfAbsent(
                                    new Version(path, version),
                                    key -> isSame(
                                            path,
                                            before.read(old -> withHashesAsPaths(old.output(path), oldDigests)),
                                            withHashesAsPaths(site.output(path), newDigests)));
                })
                .findFirst();
    }

    private Map<String, SitePath> digests(Snapshot site) {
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
