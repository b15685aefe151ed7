package dev.galley.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.pdf.PdfWriter;
import dev.galley.platform.Digests;
import dev.galley.site.Limits;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.site.Text;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import dev.galley.source.Recipe;
import dev.galley.source.SiteData;
import dev.galley.source.Sources;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Makes each output by its recipe, and remembers it with all that it read. */
final class Outputs implements Parts.Published {
    /** Above this, a static file is told from its next version by its size and times. */
    private static final long LARGEST_CHECKSUMMED = 8 << 20;

    private record Hashed(SitePath path, int bits) {
        @Override
        public String toString() {
            return path.value();
        }
    }

    final Parts parts;
    private final Composer composer;
    private final Assets assets;
    private final Generated generated;
    private final Finishing finishing;
    private final Rule<SitePath, Output> pageOutputs;
    private final Rule<SitePath, Output> codeOutputs;
    private final Rule<Hashed, String> digests;
    private final Rule<SitePath, String> versions;
    /** For each asset, an output that once used it. Only a hint: it spares a search of the whole site. */
    private final Map<SitePath, SitePath> lastUsers = new ConcurrentHashMap<>();

    Outputs(Graph graph, SiteOptions options, Sources sources) {
        Catalog catalog = new Catalog(graph, sources, options);
        Templates templates = new Templates(graph, sources);
        Pages pages = new Pages(graph, sources, catalog, templates);
        parts = new Parts(
                options,
                sources,
                catalog,
                new SiteData(graph, sources, catalog),
                templates,
                pages,
                new Links(catalog, pages, templates),
                this);
        composer = new Composer(graph, parts);
        assets = new Assets(parts, composer);
        generated = new Generated(parts, composer);
        finishing = new Finishing(graph, parts);
        pageOutputs = graph.bulky("output", this::make);
        codeOutputs = graph.rule("output", this::make);
        digests = graph.rule(
                "digest", (reads, hashed) -> output(reads, hashed.path).read(in -> Digests.base64(hashed.bits, in)));
        versions = graph.bulky("version", (reads, path) -> version(output(reads, path)));
    }

    /** Even a single pass keeps its CSS and JavaScript, so that what is written is what was hashed. */
    @Override
    public Output output(Reads reads, SitePath path) {
        return (path.isCss() || path.isScript() ? codeOutputs : pageOutputs).get(reads, path);
    }

    @Override
    public String digest(Reads reads, SitePath path, int bits) {
        return digests.get(reads, new Hashed(path, bits));
    }

    String version(Reads reads, SitePath path) {
        return versions.get(reads, path);
    }

    Optional<SitePath> lastUser(SitePath asset) {
        return Optional.ofNullable(lastUsers.get(asset));
    }

    void noteUser(SitePath asset, SitePath user) {
        lastUsers.put(asset, user);
    }

    private Output make(Reads reads, SitePath path) {
        Job job = new Job(reads, path, parts.sources());
        Optional<Recipe> recipe = parts.catalog().recipe(reads, path);
        try {
            Output output = recipe.isPresent()
                    ? make(job, recipe.get())
                    : assets.file(
                            job,
                            Assets.sourceOf(reads, parts.templates(), path)
                                    .orElseThrow(() -> new SiteException(path.value(), "no such output")),
                            false);
            output.notes().assets().forEach(asset -> noteUser(asset, path));
            return output;
        } catch (SiteException e) {
            throw e;
        } catch (Cycle cycle) {
            throw new SiteException(job.blame("", "a file cannot hold its own hash: " + cycle.getMessage()));
        } catch (StackOverflowError e) {
            throw new SiteException(job.blame("", "this is " + Limits.TOO_DEEP));
        } catch (OutOfMemoryError e) {
            throw new SiteException(job.blame(
                    "", "there is not enough memory to make " + path + ": give Java more, as in JAVA_OPTS=-Xmx4g"));
        } catch (RuntimeException e) {
            throw new SiteException(
                    job.blame("", "Galley failed to make " + path + ", through a fault of its own: " + e));
        }
    }

    private Output make(Job job, Recipe recipe) {
        if (recipe instanceof Recipe.Verbatim || recipe instanceof Recipe.Static)
            return assets.file(job, recipe.source(), recipe instanceof Recipe.Verbatim);
        if (recipe instanceof Recipe.Bundle bundle) return job.output(assets.bundle(job, bundle.bundle()));
        if (recipe instanceof Recipe.Pdf) return pdf(job);
        String text = compose(job, recipe);
        if (job.path.isCss() || job.path.isScript())
            text = assets.finish(job, new Text(parts.sources().display(recipe.source()), text));
        return job.output(job.path.isHtml() ? finishing.apply(job, text) : text);
    }

    private String compose(Job job, Recipe recipe) {
        if (recipe instanceof Recipe.Contents) return generated.contents(job);
        if (recipe instanceof Recipe.Redirect redirect) return generated.redirect(job, redirect);
        if (recipe instanceof Recipe.Feed feed) return generated.feed(job, feed.feed());
        if (recipe instanceof Recipe.Sitemap) return generated.sitemap(job);
        if (recipe instanceof Recipe.Robots) return generated.robots(job);
        if (recipe instanceof Recipe.OnePage)
            return composer.laidOut(job, bookPage(job), book(job, "one-page.html", false));
        job.note(recipe.source());
        Page page = parts.pages().get(job.reads, job.path).orElseThrow();
        job.setUnmarkedDraft(page.draft());
        return recipe instanceof Recipe.Template ? composer.template(job, page) : composer.page(job, page);
    }

    private Page bookPage(Job job) {
        String title = parts.catalog().settings(job.reads).title();
        return new Page(job.path, Settings.FILE, title.isEmpty() ? "Manual" : title, false, Table.of("whole", true));
    }

    private String book(Job job, String template, boolean forPrint) {
        return composer.provided(
                job, bookPage(job), template, Map.of("chapters", new Book(job, parts, composer, forPrint).chapters()));
    }

    private Output pdf(Job job) {
        byte[] bytes = PdfWriter.write(
                book(job, "pdf.html", true),
                url -> parts.links()
                        .serve(job.reads, Urls.decode(Urls.path(url)))
                        .map(path -> output(job.reads, path).bytes()),
                warning -> job.warn(Problem.error(job.path.value(), warning)));
        return new Output(job.path, bytes, UTF_8, job.notes());
    }

    /** Two checksums of different polynomials: 64 bits, at a small part of the cost of a digest. */
    private static String version(Output output) {
        if (output.streamed().isPresent() && output.size() > LARGEST_CHECKSUMMED)
            return output.streamed().get().fingerprint();
        byte[] bytes = output.bytes();
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return Long.toHexString(first.getValue() << Integer.SIZE | second.getValue());
    }
}
