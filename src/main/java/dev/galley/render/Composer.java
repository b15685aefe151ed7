package dev.galley.render;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.site.Page;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import dev.galley.source.MasterDocument;
import dev.galley.source.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Makes the text of pages: runs templates, and puts Markdown and manuals' pages into their layouts. */
final class Composer {
    private final Parts parts;
    private final Rule<SitePath, Body> bodies;

    Composer(Graph graph, Parts parts) {
        this.parts = parts;
        bodies = graph.bulky("body", this::makeBody);
    }

    Body body(Reads reads, Page page) {
        return bodies.get(reads, page.path());
    }

    /** A template that is itself the page. */
    String template(Job job, Page page) {
        String text = run(job, page, page.source(), Map.of());
        return job.path.isHtml() && parts.catalog().settings(job.reads).orderPrefixes()
                ? parts.links().followAll(job, page.source(), text)
                : text;
    }

    /** A page's body in its layout. */
    String page(Job job, Page page) {
        Body body = body(job.reads, page);
        job.adopt(body.notes());
        // The page for missing addresses is shown at every depth.
        String html = page.path().value().equals("404.html") ? body.portable(page.path()) : body.html();
        return laidOut(job, page, parts.options().devmode() ? developerNote(job, page) + html : html);
    }

    String laidOut(Job job, Page page, String content) {
        return run(job, page, layout(job, page), Map.of("content", new Html(content)));
    }

    /** One of the templates for what Galley generates. A site overrides it in its templates folder. */
    String provided(Job job, Page page, String name, Map<String, Object> given) {
        return run(job, page, parts.templates().provided(job.reads, name).orElseThrow(), given);
    }

    String run(Job job, Page page, SourceRef ref, Map<String, Object> given) {
        Template template = parts.templates().get(job.reads, ref);
        job.note(ref, template.text());
        Variables variables = new Variables(job, page, given, parts.catalog(), parts.pages(), other -> {
            try {
                return body(job.reads, other);
            } catch (Cycle cycle) {
                throw new Refusal("a page cannot hold its own content: " + cycle.getMessage());
            }
        });
        return Templates.engine().render(template, page.source(), new TemplateHost(job, page, variables, parts));
    }

    private SourceRef layout(Job job, Page page) {
        Optional<String> named = page.text("layout");
        if (named.isEmpty())
            return parts.templates()
                    .folderLayout(job.reads, page.source().path().parent());
        String name = named.get();
        return Stream.of(name, name + ".html")
                .flatMap(candidate -> parts.templates().find(job.reads, page.source(), candidate, false).stream())
                .findFirst()
                .orElseThrow(() -> new SiteException(job.blame(
                        "layout",
                        "no such layout: '" + name + "'" + parts.templates().hintFor(job.reads, page.source(), name))));
    }

    private String developerNote(Job job, Page page) {
        return provided(
                        job,
                        page,
                        "devmode.html",
                        Map.of("source", page.source().path().value())) + "\n";
    }

    private Body makeBody(Reads reads, SitePath path) {
        Job job = new Job(reads, path, parts.sources());
        Page page = parts.pages().get(reads, path).orElseThrow();
        Recipe recipe = parts.catalog().recipe(reads, path).orElseThrow();
        if (recipe instanceof Recipe.Template) return new Body(mainPart(template(job, page)), List.of(), job.notes());
        if (recipe instanceof Recipe.Section) {
            job.note(page.source());
            String written = page.source().equals(MasterDocument.FILE)
                    ? parts.catalog().inlineSection(reads, path)
                    : job.read(page.source()).content();
            // Without the blank lines around it, a page is the same in the master document and out of it.
            String html = written.strip() + "\n";
            return new Body(html, headings(html), job.notes());
        }
        Text text = job.read(page.source());
        int start = parts.pages().frontMatter(reads, page.source()).bodyStart();
        boolean moved = parts.catalog().settings(reads).orderPrefixes();
        Markdown.Rendered rendered = Markdown.render(
                text, start, true, url -> moved ? url : parts.links().follow(job, page.source(), url));
        // Links written as HTML are not among those that the Markdown parser reports.
        boolean unfollowed = moved || rendered.html().contains(".md");
        return new Body(
                unfollowed ? parts.links().followAll(job, page.source(), rendered.html()) : rendered.html(),
                rendered.headings(),
                job.notes());
    }

    private static String mainPart(String html) {
        Document document = Jsoup.parse(html);
        document.outputSettings().prettyPrint(false);
        Element main = requireNonNullElse(document.selectFirst("main"), document.body());
        main.select("nav").remove();
        Elements articles = main.select("article");
        return (articles.size() == 1 && articles.text().equals(main.text()) ? articles.get(0) : main).html();
    }

    private static List<Markdown.Section> headings(String html) {
        return Jsoup.parseBodyFragment(html).select("h1[id], h2[id], h3[id], h4[id], h5[id], h6[id]").stream()
                .map(heading ->
                        new Markdown.Section(heading.normalName().charAt(1) - '0', heading.id(), heading.text()))
                .toList();
    }
}
