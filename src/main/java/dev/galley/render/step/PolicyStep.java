package dev.galley.render.step;

import dev.galley.graph.Graph;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.html.ModuleImports;
import dev.galley.html.Policy;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Routes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.source.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jsoup.nodes.Element;

/** Writes a page's Content Security Policy. It hashes what is written in the page, so no edit may follow it. */
public final class PolicyStep implements PageStep {
    private static final String STRICT = "default-src 'none'; base-uri 'self'; form-action 'self'";

    private final Catalog catalog;
    private final Routes routes;
    private final Links links;
    private final Outputs outputs;
    private final Stylesheets stylesheets;
    private final Rule<SitePath, List<Reference>> imports;

    public PolicyStep(
            Graph graph, Catalog catalog, Routes routes, Links links, Outputs outputs, Stylesheets stylesheets) {
        this.catalog = catalog;
        this.routes = routes;
        this.links = links;
        this.outputs = outputs;
        this.stylesheets = stylesheets;
        imports = graph.rule(
                "imports",
                (reads, path) -> ModuleImports.find(outputs.output(reads, path).text()));
    }

    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        if (settings.csp().isEmpty()) return;
        List<Reference> references = page.references();
        List<InlineCode> inline = InlineCode.in(page);
        if (!page.isDocument()
                && inline.isEmpty()
                && references.stream()
                        .allMatch(reference -> reference.kind() == Reference.Kind.LINK && !reference.isCode())) return;

        Policy policy = policy(render, page, references, settings.csp().get());
        for (InlineCode code : inline) {
            if (code.isAttribute()) policy.allow(code.directive(), "'unsafe-hashes'");
            policy.allow(code.directive(), code.hash(IntegrityStep.BITS));
        }
        String preloads = preloadImports(render, settings, page, ModuleImports.entryPoints(page, references), policy);
        Element module = page.document().selectFirst("script[type=module]");
        if (module != null)
            page.replace(module.sourceRange().startPos(), module.sourceRange().startPos(), preloads);
        // Otherwise a picture that moves above a script would change the policy, and the preview would have to reload.
        policy.sortAddedDirectives();
        // A policy covers only what follows it.
        String meta =
                "<meta http-equiv=\"Content-Security-Policy\" content=\"" + HtmlPage.escape(policy.toString()) + "\">";
        page.putFirstInHead(
                render.trace.note(
                        meta,
                        (start, end) -> catalog.setting(render.reads, "csp").map(Span::inexact)),
                settings.html() != Settings.Html.MINIFIED);
    }

    /**
     * Builds the policy for what the page loads. An author's policy gains only the page's scripts and styles and what
     * the default layout needs. Galley's own also gains the origins of images, fonts and the rest.
     */
    private Policy policy(OutputRender render, HtmlPage page, List<Reference> references, String own) {
        Policy policy = new Policy(own.isBlank() ? STRICT : own);
        List<Reference> loaded = new ArrayList<>(references);
        references.forEach(reference -> reference.asFrame().ifPresent(loaded::add));
        stylesheets
                .linked(render, references)
                .forEach(sheet -> loaded.addAll(stylesheets.references(render.reads, sheet)));
        for (Reference reference : loaded) {
            Reference.Kind kind = reference.kind();
            String source = Policy.sourceFor(reference.url());
            if (reference.isCode()) {
                if (policy.governing(Reference.Kind.SCRIPT.directive).isPresent())
                    render.warn(render.error(
                            references.contains(reference)
                                    ? render.placeOf(page.source(), reference)
                                    : Optional.empty(),
                            "a javascript: URL cannot be hashed, so the policy blocks it"));
                continue;
            }
            // Browsers match a hash against a linked script, but not against a linked stylesheet.
            if (kind == Reference.Kind.STYLE
                    || reference.isGalleys()
                    || (own.isBlank() && kind != Reference.Kind.SCRIPT && !kind.directive.isEmpty()))
                policy.allow(kind.directive, source);
            if (kind == Reference.Kind.STYLE && own.isBlank() && !Urls.isLocal(reference.url()))
                policy.allow("font-src", source);
            for (String hash : reference.integrity().split("\\s+")) {
                if (hash.matches("sha\\d+-[\\w+/=-]+")) policy.allow(kind.directive, "'" + hash + "'");
            }
        }
        // A browser asks for /favicon.ico unless the page names an icon, and Firefox checks that request against the
        // policy.
        boolean namesIcon = references.stream()
                .anyMatch(reference ->
                        reference.element() != null && reference.element().is("link[rel~=(?i)(^|\\s)icon(\\s|$)]"));
        if (own.isBlank() && (!namesIcon || routes.isListed(render.reads, new SitePath("favicon.ico"))))
            policy.allow("img-src", "'self'");
        return policy;
    }

    /**
     * Returns a {@code modulepreload} link for each imported module, and allows its hash. An {@code import} statement
     * cannot carry an integrity value, but a preload can, and the import then uses the preloaded module.
     */
    private String preloadImports(
            OutputRender render, Settings settings, HtmlPage page, List<Reference> entryPoints, Policy policy) {
        Set<String> preloads = new LinkedHashSet<>();
        for (Map.Entry<Reference, SitePath> found : ModuleImports.follow(
                render.path,
                entryPoints,
                (from, url) -> links.target(render.reads, from, url),
                file -> imports.get(render.reads, file))) {
            String url = found.getKey().url();
            Optional<SitePath> file = links.target(render.reads, found.getValue(), url);
            boolean inline = found.getValue().equals(render.path);
            Supplier<Optional<Span>> place = () -> inline
                    ? render.placeOf(page.source(), found.getKey())
                    : outputs.placeInCode(render.reads, found.getValue(), found.getKey());
            if (file.isEmpty()) {
                // A file that the site lacks is reported as a broken link.
                if (Urls.isLocal(url) && !links.isOutside(render.reads, found.getValue(), url)) continue;
                render.warn(render.error(
                        place.get(),
                        "'" + url + "', which " + (inline ? "this script" : "/" + found.getValue())
                                + " imports, cannot be hashed, since "
                                + (Urls.isLocal(url) ? "something else publishes it" : "it is on another site")));
                continue;
            }
            String hash = IntegrityStep.hash(outputs, render, file.get(), place);
            String href = Urls.isLocal(url) && !url.startsWith("/") ? Urls.fromRoot(found.getValue(), url) : "";
            href = href.isEmpty()
                    ? url
                    : render.path.equals(SitePath.NOT_FOUND)
                            ? settings.prefix() + href
                            : Urls.relative(render.path, href);
            policy.allow(Reference.Kind.SCRIPT.directive, "'" + hash + "'");
            preloads.add(
                    "<link rel=\"modulepreload\" href=\"" + HtmlPage.escape(href) + "\" integrity=\"" + hash + "\">");
        }
        return String.join("", preloads);
    }
}
