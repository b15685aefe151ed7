package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The one rule that says whether a file is published, and why not. A kind of folder gives a place only to the files that its
 * {@link FolderKind#holdOn} lets through, so no output can be made from the others. What has a place is previewed, and is
 * exported unless {@link #holdAt} gives a reason.
 */
public final class Publications {
    /** The endings of files that are published as they are, and in which a writer may still put front matter. */
    private static final Set<String> WRITINGS = Set.of(
            ".html",
            ".htm",
            ".xhtml",
            ".txt",
            ".text",
            ".mdx",
            ".qmd",
            ".rmd",
            ".mkdown",
            ".mdwn",
            ".adoc",
            ".asciidoc",
            ".rst",
            ".textile",
            ".org",
            ".njk",
            ".liquid");

    private final Catalog catalog;
    private final Pages pages;
    private final Pictures pictures;
    private final Rule<SourceRef, Optional<Hold>> doubtfulFiles;
    private final Cell<List<Problem>> warnings;

    public Publications(Graph graph, Catalog catalog, Pages pages, Pictures pictures) {
        this.pictures = pictures;
        this.catalog = catalog;
        this.pages = pages;
        doubtfulFiles = graph.rule(
                "doubtful file",
                (reads, file) -> Glob.anyMatches(catalog.settings(reads).copy(), file.path())
                        ? Optional.empty()
                        : catalog.strayDraftMark(
                                reads, file, 0, "only a page can be a draft, so take this line out to publish it"));
        warnings = graph.cell("doubts", this::findWarnings);
    }

    /** Judges a file of the content. {@code isUsed} says of an output that is made on demand whether the export needs it. */
    public Publication of(Reads reads, SitePath source, Predicate<SitePath> isUsed) {
        SitePath output = catalog.outputOf(reads, source).orElse(null);
        if (output == null) {
            Hold hold = catalog.kind(reads)
                    .holdOn(reads, source)
                    .orElse(new Hold(
                            Hold.Reason.NO_PLACE,
                            "no outline lists it, and it lies in no folder that is published whole"));
            return new Publication.HeldBack(hold, Optional.empty());
        }
        Optional<Hold> hold = holdAt(reads, output);
        boolean isPlanned = catalog.page(reads, output).isPresent()
                || catalog.file(reads, output).isPresent();
        if (hold.isEmpty() && !isPlanned && !isUsed.test(output))
            hold = Optional.of(new Hold(Hold.Reason.UNUSED, "no published page refers to it"));
        return hold.isPresent()
                ? new Publication.HeldBack(hold.get(), Optional.of(output))
                : new Publication.At(output);
    }

    /** Why the export leaves out an output that the preview shows. */
    public Optional<Hold> holdAt(Reads reads, SitePath output) {
        Optional<Hold> hold = draftAt(reads, output);
        boolean isUnlisted = hold.isPresent()
                && hold.get().reason() == Hold.Reason.DRAFT
                && catalog.settings(reads).drafts() != Settings.Drafts.OMIT;
        return isUnlisted ? Optional.empty() : hold;
    }

    public boolean isOmitted(Reads reads, SitePath output) {
        return holdAt(reads, output).isPresent();
    }

    /** Whether an output is a draft, or in doubt, whether or not the export has it. */
    public boolean isDraft(Reads reads, SitePath output) {
        return draftAt(reads, output).isPresent();
    }

    /** Whether a source has a place that the export leaves out, so that nothing may be published on its behalf. */
    public boolean isOmittedSource(Reads reads, SourceRef source) {
        return source.isContent()
                && catalog.outputOf(reads, source.path())
                        .filter(output -> isOmitted(reads, output))
                        .isPresent();
    }

    private Optional<Hold> draftAt(Reads reads, SitePath output) {
        Page page = pages.readable(reads, output).orElse(null);
        if (page != null) return page.draft() ? page.hold().or(() -> Optional.of(Hold.DRAFT)) : Optional.empty();
        SourceRef file = catalog.file(reads, output).orElse(null);
        if (file == null) file = catalog.kind(reads).referredFile(reads, output).orElse(null);
        if (file == null) return draftOfSize(reads, output);
        if (catalog.kind(reads).isDraftFile(reads, file.path())) return Optional.of(Hold.DRAFT);
        return isWriting(file.path()) ? doubtfulFiles.get(reads, file) : Optional.empty();
    }

    /** A size of a picture shares the fate of its original. */
    private Optional<Hold> draftOfSize(Reads reads, SitePath output) {
        Optional<SourceRef> original =
                pictures.sizeAt(reads, output).map(Pictures.Size::source).filter(SourceRef::isContent);
        return original.flatMap(source -> catalog.outputOf(reads, source.path()))
                .flatMap(placed -> draftAt(reads, placed));
    }

    private static boolean isWriting(SitePath file) {
        return file.isAnyMarkdown() || WRITINGS.contains(file.extension());
    }

    /** What is said of the files that are held back in doubt. They are not rendered for an export, so they cannot say it themselves. */
    public List<Problem> warnings(Reads reads) {
        return warnings.get(reads);
    }

    private List<Problem> findWarnings(Reads reads) {
        FolderPlan plan = catalog.plan(reads);
        return Stream.concat(
                        plan.pages().stream().map(PlacedPage::path),
                        plan.files().stream()
                                .filter(file -> isWriting(file.source().path()))
                                .map(FolderPlan.PlacedFile::path))
                .flatMap(output -> draftAt(reads, output).flatMap(Hold::warning).stream()
                        .flatMap(warning -> Stream.concat(warningsOfFrontMatter(reads, output), Stream.of(warning))))
                .distinct()
                .toList();
    }

    /** A mistyped fence, for one, is the cause of the doubt, and the place to mend. */
    private Stream<Problem> warningsOfFrontMatter(Reads reads, SitePath output) {
        return catalog.page(reads, output).filter(page -> page.syntax() == PlacedPage.Syntax.MARKDOWN).stream()
                .flatMap(page -> pages.frontMatter(reads, page.source()).warnings().stream());
    }
}
