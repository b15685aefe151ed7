package dev.galley.render;

import static java.util.Objects.requireNonNull;

import dev.galley.css.SpacingRules;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.html.ModuleImports;
import dev.galley.html.Policy;
import dev.galley.html.Reference;
import dev.galley.html.Whitespace;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The steps from a page's HTML to its published bytes. Hashes come last. A page is parsed only if a step needs it. */
final class Finishing {
    private static final int HASH_BITS = 384;
    private static final String STRICT = "default-src 'none'; base-uri 'self'; form-action 'self'";

    /** A stylesheet's text and what it loads, kept so that each page need not scan it again. */
    private record Stylesheet(String css, List<Reference> references) {}

    private final Parts parts;
    private final Rule<SitePath, Stylesheet> stylesheets;
    private final Rule<SitePath, List<Reference>> imports;

    Finishing(Graph graph, Parts parts) {
        this.parts = parts;
        imports = graph.rule(
                "imports",
                (reads, path) ->
                        ModuleImports.find(parts.published().output(reads, path).text()));
        stylesheets = graph.rule("stylesheet", (reads, path) -> {
            String css = parts.published().output(reads, path).text();
            return new Stylesheet(css, Reference.inCss(css));
        });
    }

    String apply(Job job, String written) {
        Settings settings = parts.catalog().settings(job.reads);
        String html = parts.links().finish(job, written);
        if (settings.html() != Settings.Html.AS_WRITTEN) {
            HtmlPage page = new HtmlPage(html);
            Whitespace.apply(
                    page,
                    settings.html() == Settings.Html.PRETTY,
                    linkedStylesheets(job, page.references()).values().stream()
                            .map(sheet -> SpacingRules.of(sheet.css))
                            .toList());
            html = page.result();
        }
        if (!settings.integrity() && settings.csp().isEmpty()) return html;
        HtmlPage page = new HtmlPage(html);
        List<Reference> references = page.references();
        if (!page.isDocument()
                && references.stream()
                        .allMatch(reference -> reference.kind() == Reference.Kind.LINK && !reference.isCode())
                && InlineCode.in(page).isEmpty()) return html;
        Map<Reference, String> hashes = addIntegrity(job, page, references, settings);
        settings.csp().ifPresent(own -> {
            Policy policy = policy(job, page, references, hashes, own);
            String preloads = preloadImports(job, page, references, policy);
            insertPolicy(page, policy, settings);
            Element module = page.document().selectFirst("script[type=module]");
            if (module != null)
                page.replace(
                        module.sourceRange().startPos(), module.sourceRange().startPos(), preloads);
        });
        return page.result();
    }

    /** A policy can allow a script by its hash only if the script has an integrity value, so {@code csp} adds those. */
    private Map<Reference, String> addIntegrity(Job job, HtmlPage page, List<Reference> references, Settings settings) {
        Map<Reference, String> hashes = new HashMap<>();
        for (Reference reference : references) {
            if (!reference.takesIntegrity()) continue;
            String url = reference.url();
            Optional<SitePath> target = parts.links().target(job.reads, job.path, url);
            if (!reference.integrity().isEmpty()) {
                hashes.put(reference, reference.integrity());
            } else if (target.isEmpty()) {
                String reason = Urls.isLocal(url)
                        ? "the site has no such file"
                        : "it is on another site: give it an integrity attribute";
                job.warn(job.blame(url, "'" + url + "' cannot be hashed, since " + reason));
            } else if (settings.integrity() || reference.kind() == Reference.Kind.SCRIPT) {
                hashes.put(
                        reference,
                        "sha" + HASH_BITS + "-" + parts.published().digest(job.reads, target.get(), HASH_BITS));
                page.setAttribute(requireNonNull(reference.element()), "integrity", hashes.get(reference));
            }
        }
        return hashes;
    }

    /** A policy of the author's own gains the page's scripts and styles. Galley's own also gains its other origins. */
    private Policy policy(
            Job job, HtmlPage page, List<Reference> references, Map<Reference, String> hashes, String own) {
        Policy policy = new Policy(own.isBlank() ? STRICT : own);
        List<Reference> loaded = new ArrayList<>(references);
        references.forEach(reference -> reference.asFrame().ifPresent(loaded::add));
        linkedStylesheets(job, references).values().forEach(sheet -> loaded.addAll(sheet.references));
        for (Reference reference : loaded) {
            Reference.Kind kind = reference.kind();
            String source = Policy.sourceFor(reference.url());
            if (reference.isCode()) {
                job.warn(job.blame(reference.url(), "a javascript: URL cannot be hashed, so the policy blocks it"));
                continue;
            }
            // Browsers match a hash against a linked script, but not against a linked stylesheet.
            if (kind == Reference.Kind.STYLE
                    || (own.isBlank() && kind != Reference.Kind.SCRIPT && !kind.directive.isEmpty()))
                policy.allow(kind.directive, source);
            if (kind == Reference.Kind.STYLE && own.isBlank() && !Urls.isLocal(reference.url()))
                policy.allow("font-src", source);
            for (String hash : hashes.getOrDefault(reference, "").split("\\s+")) {
                if (hash.matches("sha\\d+-[\\w+/=-]+")) policy.allow(kind.directive, "'" + hash + "'");
            }
        }
        if (own.isBlank() && parts.catalog().has(job.reads, new SitePath("favicon.ico")))
            policy.allow("img-src", "'self'");
        for (InlineCode inline : InlineCode.in(page)) {
            if (inline.isAttribute()) policy.allow(inline.directive(), "'unsafe-hashes'");
            policy.allow(inline.directive(), inline.hash(HASH_BITS));
        }
        return policy;
    }

    /** An import has no integrity value for a hash to match. A preload has, and the import then finds the module there. */
    private String preloadImports(Job job, HtmlPage page, List<Reference> references, Policy policy) {
        Set<String> links = new LinkedHashSet<>();
        for (Map.Entry<Reference, SitePath> found : ModuleImports.follow(
                job.path,
                ModuleImports.entryPoints(page, references),
                (from, url) -> parts.links().target(job.reads, from, url),
                file -> imports.get(job.reads, file))) {
            String url = found.getKey().url();
            Optional<SitePath> file = parts.links().target(job.reads, found.getValue(), url);
            if (file.isEmpty()) {
                String reason = Urls.isLocal(url) ? "the site has no such file" : "it is on another site";
                job.warn(job.blame(
                        url,
                        "'" + url + "', which /" + found.getValue() + " imports, cannot be hashed, since " + reason));
                continue;
            }
            String hash = "sha" + HASH_BITS + "-" + parts.published().digest(job.reads, file.get(), HASH_BITS);
            String href = Urls.isLocal(url) && !url.startsWith("/") ? Urls.fromRoot(found.getValue(), url) : "";
            href = href.isEmpty()
                    ? url
                    : job.path.equals(SitePath.NOT_FOUND)
                            ? parts.catalog().settings(job.reads).prefix() + href
                            : Urls.relative(job.path, href);
            policy.allow(Reference.Kind.SCRIPT.directive, "'" + hash + "'");
            links.add("<link rel=\"modulepreload\" href=\"" + HtmlPage.escape(href) + "\" integrity=\"" + hash + "\">");
        }
        return String.join("", links);
    }

    /** As early as can be, since a policy covers only what follows it, but after a leading declaration of the charset. */
    private static void insertPolicy(HtmlPage page, Policy policy, Settings settings) {
        String source = page.source();
        int at = HtmlPage.headStart(source);
        for (Element element : page.document().head().children()) {
            if (!element.nameIs("meta") && !element.nameIs("title")) break;
            if (element.hasAttr("charset") || element.attr("http-equiv").equalsIgnoreCase("content-type"))
                at = element.sourceRange().endPos();
        }
        Matcher indent = Pattern.compile("\\n[ \\t]*").matcher(source).region(at, source.length());
        String lead = settings.html() != Settings.Html.MINIFIED && indent.lookingAt() ? indent.group() : "";
        page.replace(
                at,
                at,
                lead + "<meta http-equiv=\"Content-Security-Policy\" content=\"" + HtmlPage.escape(policy.toString())
                        + "\">");
    }

    /** The site's own stylesheets that a page links to, with all that they import. */
    private Map<SitePath, Stylesheet> linkedStylesheets(Job job, List<Reference> references) {
        Map<SitePath, Stylesheet> found = new LinkedHashMap<>();
        collect(job.reads, job.path, references, found);
        return found;
    }

    private void collect(Reads reads, SitePath from, List<Reference> references, Map<SitePath, Stylesheet> found) {
        for (Reference reference : references) {
            if (reference.kind() != Reference.Kind.STYLE) continue;
            parts.links()
                    .target(reads, from, reference.url())
                    .filter(path -> !path.isHtml() && !found.containsKey(path))
                    .ifPresent(path -> {
                        Stylesheet sheet = stylesheets.get(reads, path);
                        found.put(path, sheet);
                        collect(reads, path, sheet.references, found);
                    });
        }
    }
}
