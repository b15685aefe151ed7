package dev.galley.check;

import static java.util.Objects.requireNonNull;

import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.html.ModuleImports;
import dev.galley.html.Policy;
import dev.galley.html.Reference;
import dev.galley.html.WrittenUrl;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What a browser would refuse in a page: a wrong integrity value, or anything that the page's own policy blocks. */
public final class SecurityCheck {
    private static final Pattern HASH = Pattern.compile("sha(256|384|512)-([\\w+/=-]+)(?:\\?.*)?");
    private static final Set<String> HONOURED = Set.of(
            "content-security-policy",
            "content-type",
            "content-language",
            "default-style",
            "refresh",
            "x-ua-compatible",
            "origin-trial",
            "x-dns-prefetch-control");
    private static final List<String> HEADER_ONLY = List.of("frame-ancestors", "report-uri", "sandbox");

    private static final List<String> DIRECTIVES = List.of(
            ("base-uri block-all-mixed-content child-src connect-src default-src fenced-frame-src font-src form-action frame-ancestors "
                            + "frame-src img-src manifest-src media-src object-src report-to report-uri require-trusted-types-for sandbox script-src script-src-attr script-src-elem "
                            + "style-src style-src-attr style-src-elem trusted-types upgrade-insecure-requests webrtc worker-src")
                    .split(" "));

    private SecurityCheck() {}

    /**
     * Why an integrity value does not fit a published file, if it does not. A browser tests only the strongest hashes.
     */
    public static Optional<String> mismatch(Snapshot site, SitePath file, String integrity) {
        List<MatchResult> hashes = Stream.of(integrity.split("\\s+"))
                .map(HASH::matcher)
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        int bits = hashes.stream()
                .mapToInt(hash -> Integer.parseInt(hash.group(1)))
                .max()
                .orElse(384);
        String actual = site.digest(file, bits);
        boolean fits = hashes.stream().anyMatch(hash -> plain(hash.group(2)).equals(plain(actual)));
        return fits
                ? Optional.empty()
                : Optional.of("the integrity value '" + integrity + "' does not fit /" + file + ", whose hash is sha"
                        + bits + "-" + actual);
    }

    static void check(Findings findings, HtmlPage page) {
        List<Reference> references = page.references();
        for (Reference reference : references) {
            if (reference.integrity().isEmpty()) continue;
            if (reference.lacksCrossOrigin(origin(findings.site)))
                findings.add(
                        CheckRule.INTEGRITY,
                        reference,
                        link ->
                                "browsers block another site's file that has an integrity value but no crossorigin attribute: add crossorigin=\"anonymous\"");
            findings.site
                    .target(findings.output.path(), reference.url())
                    .flatMap(file -> mismatch(findings.site, file, reference.integrity()))
                    .ifPresent(message -> findings.add(CheckRule.INTEGRITY, reference, link -> message));
        }
        for (Element meta : page.document().select("meta[http-equiv]")) {
            String header = meta.attr("http-equiv").strip();

            if (page.policyElements().contains(meta)) {
                checkPolicy(findings, page, references, meta);
            } else if (header.equalsIgnoreCase("content-security-policy")) {
                findings.add(CheckRule.META_HEADER, meta, "browsers ignore a policy outside the head");
            } else if (!HONOURED.contains(header.toLowerCase(Locale.ROOT))) {
                findings.add(CheckRule.META_HEADER, meta, "browsers ignore " + header + " in a meta element");
            }
        }
    }

    private static void checkPolicy(Findings findings, HtmlPage page, List<Reference> references, Element meta) {
        Policy policy = new Policy(meta.attr("content"));
        int start = meta.sourceRange().startPos();
        for (String directive : policy.directives()) {
            if (HEADER_ONLY.contains(directive) || !DIRECTIVES.contains(directive))
                findings.add(
                        CheckRule.META_HEADER,
                        () -> ignoredDirective(findings, meta, policy.offsetOf(directive), directive));
        }
        Set<SitePath> seen = new HashSet<>();
        for (Reference reference : references) {
            if (reference.offset() <= start) continue;
            checkLoad(findings, findings, policy, reference, seen);
            reference.asFrame().ifPresent(frame -> checkLoad(findings, findings, policy, frame, seen));
        }
        if (!policy.trustsWhatScriptsLoad()) checkImports(findings, page, references, policy);
        for (InlineCode inline : InlineCode.in(page)) {
            if (inline.offset() < start || policy.allows(inline)) continue;
            String what = inline.isAttribute()
                    ? (inline.isScript() ? "event handler" : "style attribute")
                    : inline.isScript() ? "inline script" : "inline style";
            findings.add(
                    CheckRule.CSP,
                    inline.offset(),
                    inline.offset() + inline.code().length(),
                    blocked(policy, inline.directive(), "this " + what + ", whose hash is " + inline.hash(256)));
        }
    }

    private static Problem ignoredDirective(Findings findings, Element meta, int offset, String directive) {
        Text policy = WrittenUrl.of(requireNonNull(meta.attribute("content"))).in(findings.text());
        Span name = policy.span(offset, offset + directive.length());
        if (HEADER_ONLY.contains(directive))
            return findings.map()
                    .error(name.start(), name.end(), "browsers ignore " + directive + " in a meta element");
        Optional<String> meant = NearMiss.closest(directive, DIRECTIVES);
        String message = "browsers know no directive '" + directive + "'"
                + meant.map(NearMiss::hint).orElse("");
        Problem problem = findings.map().error(name.start(), name.end(), message);
        if (meant.isEmpty()) return problem;
        return findings.map()
                .of(name.start(), name.end())
                .map(span -> span.mending(problem, 0, directive, meant.get()))
                .orElse(problem);
    }

    /** An import is judged like any script, unless a preload has fetched its module already. */
    private static void checkImports(Findings findings, HtmlPage page, List<Reference> references, Policy policy) {
        Snapshot site = findings.site;
        SitePath path = findings.output.path();
        Set<SitePath> loaded = references.stream()
                .filter(reference -> reference.kind() == Reference.Kind.SCRIPT)
                .flatMap(reference -> site.target(path, reference.url()).stream())
                .collect(Collectors.toSet());
        for (Map.Entry<Reference, SitePath> found : ModuleImports.follow(
                path,
                ModuleImports.entryPoints(page, references),
                site::target,
                file -> ModuleImports.find(site.output(file).text()))) {
            if (site.target(found.getValue(), found.getKey().url())
                    .filter(loaded::contains)
                    .isPresent()) continue;
            checkLoad(
                    findings,
                    new Findings(site, site.output(found.getValue())),
                    policy,
                    found.getKey(),
                    new HashSet<>());
        }
    }

    /** @param holder the file that contains the reference: the page, or one of its stylesheets or modules */
    private static void checkLoad(
            Findings page, Findings holder, Policy policy, Reference reference, Set<SitePath> seen) {
        Snapshot site = page.site;
        String url = reference.url();
        if (reference.isCode() && reference.element() != null) {
            if (!policy.allows(new InlineCode("script-src-attr", url, 0, reference.element())))
                page.add(CheckRule.CSP, reference, link -> blocked(policy, "script-src-elem", "this javascript: URL"));
            return;
        }
        if (reference.kind().directive.isEmpty() || url.startsWith("about:")) return;
        // A script that is not there has no hash to be allowed by, and is reported as a broken link.
        boolean isDead = Urls.isLocal(url)
                && site.target(holder.output.path(), url).isEmpty()
                && !site.isOutside(holder.output.path(), url);
        if (isDead && reference.kind() == Reference.Kind.SCRIPT) return;

        String full = site.inSite(holder.output.path(), url)
                .map(rooted -> site.settings().prefix() + rooted)
                .orElse(url);
        if (!policy.allows(
                new Reference(reference.kind(), full, reference.written(), reference.element()), origin(site))) {
            String directive = reference.kind().directive;
            page.add(
                    CheckRule.CSP,
                    () -> holder.locate(
                            reference,
                            link -> blocked(policy, directive, url.startsWith("data:") ? "a data: URL" : link)));
        } else if (reference.kind() == Reference.Kind.STYLE) {
            site.target(holder.output.path(), url).filter(seen::add).ifPresent(path -> {
                Findings sheet = new Findings(site, site.output(path));
                Reference.inCss(sheet.text().content()).forEach(loaded -> checkLoad(page, sheet, policy, loaded, seen));
            });
        }
    }

    /** Returns the site's own origin, or an empty text if it has no base URL. */
    private static String origin(Snapshot site) {
        return site.settings().baseUrl().isEmpty()
                ? ""
                : Policy.sourceFor(site.settings().baseUrl());
    }

    private static String blocked(Policy policy, String directive, String what) {
        return "the page's policy (" + policy.governing(directive).orElse(directive) + ") blocks " + what;
    }

    private static String plain(String base64) {
        return base64.replace('-', '+').replace('_', '/').replace("=", "");
    }
}
