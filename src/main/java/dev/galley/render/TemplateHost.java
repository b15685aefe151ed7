package dev.galley.render;

import dev.galley.graph.Cycle;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Host;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.platform.Digests;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Answers one render's questions. Every answer comes through the graph, and so is recorded. */
final class TemplateHost implements Host {
    private final Job job;
    private final Page page;
    private final Variables variables;
    private final Parts parts;

    TemplateHost(Job job, Page page, Variables variables, Parts parts) {
        this.job = job;
        this.page = page;
        this.variables = variables;
        this.parts = parts;
    }

    @Override
    public Optional<Object> global(String name) {
        return parts.data().get(job.reads, name).or(() -> Optional.ofNullable(variables.get(name)));
    }

    @Override
    public Set<String> globalNames() {
        Set<String> names = new HashSet<>(parts.data().names(job.reads));
        names.addAll(Variables.NAMES);
        return names;
    }

    @Override
    public Optional<Template> template(SourceRef from, String name, boolean asParent) {
        return parts.templates().find(job.reads, from, name, asParent).map(ref -> {
            Template template = parts.templates().get(job.reads, ref);
            job.note(ref, template.text());
            return template;
        });
    }

    @Override
    public String hintFor(SourceRef from, String name) {
        return parts.templates().hintFor(job.reads, from, name);
    }

    String markdown(SourceRef current, String name, boolean anchors) {
        SourceRef ref =
                parts.templates().find(job.reads, current, name, false).orElseThrow(() -> noSuchFile(current, name));
        // A page's front matter is not part of its text. Any other file is Markdown from its first line, as in AWG.
        boolean isPage = ref.isContent()
                && parts.catalog().outputOf(job.reads, ref.path()).isPresent();
        int start = isPage ? parts.pages().frontMatter(job.reads, ref).bodyStart() : 0;
        boolean followedLater = parts.catalog().settings(job.reads).orderPrefixes();
        return Markdown.render(
                        job.read(ref),
                        start,
                        anchors,
                        url -> followedLater ? url : parts.links().follow(job, page.source(), url))
                .html();
    }

    String sha(SourceRef current, String name, int bits) {
        Optional<SitePath> named = current.isContent() || name.startsWith("/")
                ? current.path().parent().resolve(name)
                : Optional.empty();
        Optional<SitePath> output = named.flatMap(path ->
                parts.catalog().has(job.reads, path) ? named : parts.catalog().outputOf(job.reads, path));
        if (output.isPresent()) return digest(output.get(), bits);
        SourceRef ref =
                parts.templates().find(job.reads, current, name, false).orElseThrow(() -> noSuchFile(current, name));
        if (!ref.isContent()) return digest(Assets.pathOf(ref), bits);
        try (InputStream in =
                Channels.newInputStream(parts.sources().file(job.reads, ref).open())) {
            return Digests.base64(bits, in);
        } catch (IOException e) {
            throw SiteException.of(parts.sources().display(ref), "cannot be read", e);
        }
    }

    private String digest(SitePath output, int bits) {
        try {
            return parts.published().digest(job.reads, output, bits);
        } catch (Cycle cycle) {
            throw new Refusal("a file cannot hold its own hash: " + cycle.getMessage());
        }
    }

    String canonical(String base) {
        return base.replaceFirst("/+$", "") + job.path.url();
    }

    String absolutePath(SourceRef current, String name) {
        SitePath path = current.path()
                .parent()
                .resolve(name)
                .orElseThrow(() -> new Refusal("'" + name + "' lies outside the site"));
        boolean moved = parts.catalog().settings(job.reads).orderPrefixes();
        return "/" + (moved ? parts.catalog().outputOf(job.reads, path).orElse(path) : path);
    }

    String asset(String name) {
        SourceRef templates = new SourceRef(SourceRef.Root.TEMPLATES, SitePath.INDEX);
        SitePath path = Assets.pathOf(
                parts.templates().provided(job.reads, name).orElseThrow(() -> noSuchFile(templates, name)));
        if (parts.catalog().has(job.reads, path))
            throw new Refusal(path + " is made both from this asset and from a file of the content");
        job.use(path);
        return relativeUrl("/" + Urls.encodePath(path.value()));
    }

    /** The error page is shown at every depth, so it alone keeps URLs from the root. */
    String relativeUrl(String url) {
        String moved = parts.links().moved(job, url);
        return job.path.equals(SitePath.NOT_FOUND) ? moved : Urls.relative(job.path, moved);
    }

    @Override
    public void warn(Problem warning) {
        job.warn(warning);
    }

    /** Listings are made without running any page, so they cannot know of such a draft. */
    @Override
    public void noteDraft() {
        if (page.draft()) return;
        job.warn(
                job.blame(
                        "set draft",
                        "this does not make " + job.path
                                + " a draft, so it is listed and exported: put {% set draft = true %} at the top level of the page itself, or 'draft: true' in its front matter"));
    }

    @Override
    public void checkpoint() {
        job.reads.checkCurrent();
    }

    private Refusal noSuchFile(SourceRef from, String name) {
        return new Refusal("no such file: '" + name + "'" + hintFor(from, name));
    }
}
