package dev.galley.format;

import dev.galley.markdown.MarkdownTidier;
import dev.galley.platform.WholeFiles;
import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Text;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Works out the tidy form of a site's sources, checks that each leaves the published site the same, and replaces the
 * files.
 */
public final class Formatter {
    /** A source, and the tidy form that has been proved to publish the same. */
    public record Rewrite(SourceRef file, Text old, String tidy) {}

    /** The rewrites that passed the check, and a note for each file that is left alone, which says why. */
    public record Result(List<Rewrite> rewrites, List<Problem> notes) {}

    private final SiteOptions options;
    private final Map<SourceRef, String> unsaved;
    private final Site site;

    /**
     * Opens the site. {@code unsaved} holds the texts that an editor has open, which are used instead of those files.
     */
    public Formatter(SiteOptions options, Map<SourceRef, String> unsaved) {
        this.options = options;
        this.unsaved = unsaved;
        site = open();
    }

    private Site open() {
        Site opened = Site.live(options);
        unsaved.forEach((file, text) -> opened.sources().apply(opened.sources().standIn(file, Optional.of(text))));
        return opened;
    }

    public Result all() {
        return tidy(site.ask(EditorQueries::files), path -> true);
    }

    /**
     * Tidies one file. For a Markdown page only the outputs that were made from it are compared, so that an editor need
     * not wait for the whole site.
     *
     * @param running the same site in a preview, which knows already what went into each output
     */
    public Result one(SourceRef file, Site running) {
        return tidy(List.of(file), path -> !file.path().isAnyMarkdown() || isMadeFrom(running, path, file));
    }

    public Result one(SourceRef file) {
        return one(file, site);
    }

    private static boolean isMadeFrom(Site running, SitePath output, SourceRef file) {
        try {
            return running.read(
                    snapshot -> snapshot.summary(output).notes().sources().contains(file));
        } catch (SiteException unknown) {
            return true;
        }
    }

    private Result tidy(List<SourceRef> files, Predicate<SitePath> compared) {
        List<Problem> notes = new ArrayList<>();
        List<Rewrite> rewrites = new ArrayList<>();
        for (SourceRef file : files) {
            try {
                site.ask(queries -> rewrite(queries, file)).ifPresent(rewrites::add);
            } catch (SiteException e) {
                notes.add(e.problems().get(0).asWarning().withNote("so this file is left alone"));
            }
        }
        if (rewrites.isEmpty()) return new Result(rewrites, notes);
        OutputComparison comparison = new OutputComparison(site, open(), compared);
        Map<SourceRef, String> tried = new LinkedHashMap<>();
        for (Rewrite rewrite : rewrites) {
            if (comparison.covers(rewrite.file)) tried.put(rewrite.file, rewrite.tidy);
        }
        Map<SourceRef, SitePath> refused = RewriteTrial.refusals(comparison, unsaved, tried);
        for (Rewrite rewrite : rewrites) {
            if (!comparison.covers(rewrite.file))
                notes.add(note(rewrite.old, "the site has errors, so it cannot be shown that tidying changes nothing"));
            else if (refused.containsKey(rewrite.file))
                notes.add(note(
                        rewrite.old, "tidying it might change how " + refused.get(rewrite.file) + " shows or works"));
        }
        return new Result(
                rewrites.stream()
                        .filter(rewrite -> comparison.covers(rewrite.file) && !refused.containsKey(rewrite.file))
                        .toList(),
                notes);
    }

    private static Optional<Rewrite> rewrite(EditorQueries queries, SourceRef file) {
        SitePath path = file.path();
        boolean code = queries.catalog().layouts(queries.reads()).runsOwnTheme()
                && (path.isHtml() || path.isCss() || path.isScript())
                && !path.name().contains(".min.");
        if (!(code || path.isAnyMarkdown())
                || (file.isContent()
                        && Glob.anyMatches(queries.site().settings().copy(), path))) return Optional.empty();
        Text text = queries.text(file);
        String tidy = tidy(queries, path, text);
        if (tidy.equals(text.content())) return Optional.empty();
        if (!tidy(queries, path, new Text(text.file(), tidy)).equals(tidy))
            throw new SiteException(text.file(), "a second run would change it again");
        return Optional.of(new Rewrite(file, text, tidy));
    }

    private static String tidy(EditorQueries queries, SitePath path, Text text) {
        String content = text.content();
        if (!path.isAnyMarkdown())
            return path.isHtml()
                    ? MarkupIndenter.indent(content)
                    : path.isCss() ? BracketIndenter.css(content) : BracketIndenter.script(content);
        int start = queries.bodyStart(text);
        String body = MarkdownTidier.tidy(content.substring(start), queries.flavour());
        return content.substring(0, start)
                + (start > 0 && content.startsWith("\n", start) && !body.isEmpty() ? "\n" : "")
                + body;
    }

    /**
     * Replaces the file whole, in its own encoding and line ends. Returns a note instead if that cannot be done, or if
     * the file has changed meanwhile. Unless {@code really} is set, it only checks.
     */
    public Optional<Problem> write(Rewrite rewrite, boolean really) {
        Path file = FileNames.real(site.sources().pathOf(rewrite.file));
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (!TextDecoder.decode(rewrite.old.file(), rewrite.file.path(), bytes)
                    .content()
                    .equals(rewrite.old.content())) return Optional.of(note(rewrite.old, "it has changed meanwhile"));
            Optional<SavedForm> form = SavedForm.of(rewrite.file.path(), bytes, rewrite.old.content());
            if (form.isEmpty())
                return Optional.of(note(rewrite.old, "it mixes line ends or encodings, which could not all be kept"));
            if (!Files.isWritable(file)) return Optional.of(note(rewrite.old, "it is read-only"));
            if (really) WholeFiles.write(file, form.get().save(rewrite.tidy));
            return Optional.empty();
        } catch (IOException e) {
            throw SiteException.of(rewrite.old.file(), "cannot be rewritten", e);
        }
    }

    private static Problem note(Text file, String reason) {
        return Problem.error(file.file(), "left alone: " + reason).asWarning();
    }
}
