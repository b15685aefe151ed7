package dev.galley.format;

import dev.galley.platform.FileTransaction;
import dev.galley.platform.HardLinks;
import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.site.path.FileNames;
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
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
        List<UntidySource> untidy = new ArrayList<>();
        for (SourceRef file : files) {
            try {
                site.ask(queries -> UntidySource.of(queries, file)).ifPresent(untidy::add);
            } catch (SiteException e) {
                notes.add(e.problems().get(0).asWarning().withNote("so this file is left alone"));
            }
        }
        if (untidy.isEmpty()) return new Result(List.of(), notes);
        OutputComparison comparison = new OutputComparison(site, open(), compared);
        List<Rewrite> provable = provable(untidy, comparison, notes);
        List<Rewrite> proved = proved(provable, comparison, notes);
        return new Result(alikeUnderAllNames(proved, notes), notes);
    }

    /** Tidies only what the comparison can see. */
    private static List<Rewrite> provable(List<UntidySource> untidy, OutputComparison comparison, List<Problem> notes) {
        Set<SourceRef> comparedCode = comparison.sourcesOfCode();
        ShownText shown = comparison.shownOf(untidy.stream()
                .map(UntidySource::file)
                .filter(file -> !isCode(file))
                .collect(Collectors.toSet()));
        List<Rewrite> rewrites = new ArrayList<>();
        for (UntidySource source : untidy) {
            SourceRef file = source.file();
            if (isCode(file)
                    ? !comparedCode.contains(file)
                    : !shown.showsAny(file, source.bodyStart(), Integer.MAX_VALUE)) {
                String cause =
                        comparison.siteHasErrors() ? "the site has errors" : "its text is in nothing that is published";
                notes.add(note(source.text(), cause + ", so it cannot be shown that tidying changes nothing"));
                continue;
            }
            UntidySource tidied = source.keepingUnshown(shown).tidied();
            String tidy = tidied.text().content();
            if (tidy.equals(source.text().content())) continue;
            if (tidied.isTidy()) rewrites.add(new Rewrite(file, source.text(), tidy));
            else notes.add(note(source.text(), "a second run would change it again"));
        }
        return rewrites;
    }

    private static boolean isCode(SourceRef file) {
        return file.path().isCss() || file.path().isScript();
    }

    private List<Rewrite> proved(List<Rewrite> rewrites, OutputComparison comparison, List<Problem> notes) {
        Map<SourceRef, String> tried = new LinkedHashMap<>();
        rewrites.forEach(rewrite -> tried.put(rewrite.file, rewrite.tidy));
        Map<SourceRef, SitePath> refused = RewriteTrial.refusals(comparison, unsaved, tried);
        List<Rewrite> proved = new ArrayList<>();
        for (Rewrite rewrite : rewrites) {
            SitePath changed = refused.get(rewrite.file);
            if (changed == null) proved.add(rewrite);
            else notes.add(note(rewrite.old, "tidying it might change how " + changed + " shows or works"));
        }
        return proved;
    }

    /** A file that has several names in the site changes under all of them. So it needs the proof for each, and is written once. */
    private List<Rewrite> alikeUnderAllNames(List<Rewrite> proved, List<Problem> notes) {
        Map<SourceRef, List<SourceRef>> names = HardLinks.among(site.ask(EditorQueries::files), site.sources()::pathOf);
        Map<SourceRef, String> tidy = proved.stream().collect(Collectors.toMap(Rewrite::file, Rewrite::tidy));
        List<Rewrite> alike = new ArrayList<>();
        for (Rewrite rewrite : proved) {
            List<SourceRef> all = names.getOrDefault(rewrite.file, List.of(rewrite.file));
            Optional<SourceRef> unproved = all.stream()
                    .filter(name -> !rewrite.tidy.equals(tidy.get(name)))
                    .findFirst();
            if (unproved.isPresent())
                notes.add(note(
                        rewrite.old,
                        "it is the same file as " + site.sources().display(unproved.get())
                                + ", for which this is not proved"));
            else if (all.get(0).equals(rewrite.file)) alike.add(rewrite);
        }
        return alike;
    }

    /**
     * Rewrites the file, in its own encoding and line ends. Returns a note instead if that cannot be done, or if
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
            byte[] tidy = form.get().save(rewrite.tidy);
            if (really) FileTransaction.run(options.content(), transaction -> transaction.replace(file, bytes, tidy));
            return Optional.empty();
        } catch (FileTransaction.ChangedMeanwhile e) {
            return Optional.of(note(rewrite.old, "it has changed meanwhile"));
        } catch (IOException e) {
            throw SiteException.of(rewrite.old.file(), "cannot be rewritten", e);
        }
    }

    private static Problem note(Text file, String reason) {
        return Problem.error(file.file(), "left alone: " + reason).asWarning();
    }
}
