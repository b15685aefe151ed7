package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.runtime.Template;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Templates;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Says which Markdown goes through Jinja, and keeps it compiled, with the files that it includes. */
public final class MarkdownTemplates {
    static final String KEY = "jinja";

    private static final Set<String> MARKUP = Set.of(".html", ".htm", ".xml", ".svg", ".j2", ".jinja");
    private static final Set<String> TEX = Set.of(".tex", ".sty");
    private static final int BYTES_FOR_A_CHARACTER = 8;
    static final String ADVICE =
            "to show {{ or {% as it is, put it between {% raw %} and {% endraw %}; in TeX, a space will do, as in { {";

    /** A template equals any other of its text, but which braces are TeX's depends on the dialect too. */
    private record Compiled(Template template, Set<Settings.Addition> off) {}

    private final Sources sources;
    private final Catalog catalog;
    private final Pages pages;
    private final Templates templates;
    private final Rule<SourceRef, Compiled> ofPages;
    private final Rule<SourceRef, Compiled> ofParts;

    public MarkdownTemplates(Graph graph, Sources sources, Catalog catalog, Pages pages, Templates templates) {
        this.sources = sources;
        this.catalog = catalog;
        this.pages = pages;
        this.templates = templates;
        ofPages = graph.bulky(
                "page as a template",
                this::compileSaved,
                compiled -> (long) BYTES_FOR_A_CHARACTER
                        * compiled.template.text().content().length());
        ofParts = graph.rule("included template", this::compileSaved);
    }

    /** Another tool has its own directives, and its own uses for braces and for the keys of front matter. */
    public boolean canRun(Reads reads) {
        return !catalog.bodies(reads).flavour(reads).has(Flavour.Trait.FOREIGN);
    }

    /** Whether a Markdown file goes through Jinja where it is rendered by itself. */
    public boolean isOn(Reads reads, SourceRef file) {
        return canRun(reads)
                && ownChoice(reads, file).orElse(catalog.settings(reads).jinja());
    }

    /** Whether a file that is included goes through Jinja, as all do that do not refuse. */
    public boolean runsWhereIncluded(Reads reads, SourceRef file) {
        return ownChoice(reads, file).orElse(true);
    }

    /** A value that is neither true nor false is the author's own, and says nothing. */
    private Optional<Boolean> ownChoice(Reads reads, SourceRef file) {
        return file.path().isAnyMarkdown()
                        && pages.frontMatter(reads, file).fields().get(KEY) instanceof Boolean on
                ? Optional.of(on)
                : Optional.empty();
    }

    Template page(Reads reads, SourceRef file) {
        return ofPages.get(reads, file).template;
    }

    /** A file as Markdown includes or imports it. One of HTML is the template that any other would get. */
    public Template part(Reads reads, SourceRef file) {
        return MARKUP.contains(file.path().extension())
                ? templates.get(reads, file)
                : ofParts.get(reads, file).template;
    }

    /** The template that a Markdown file would be if it had this text. */
    public Template withText(Reads reads, Text text) {
        return compile(reads, text.source(), text).template;
    }

    /** Whether Jinja would print or run anything if some words stood in the body of a file. */
    boolean hasTags(Reads reads, SourceRef file, String words) {
        Set<Settings.Addition> off = catalog.settings(reads).markdownOff();
        try {
            Template template =
                    TemplateRunner.engine().compileProse(file, new Text("", words), () -> FormulaRanges.in(words, off));
            return template.literalText().content().indexOf(Template.PLACEHOLDER) >= 0;
        } catch (SiteException _) {
            return false;
        }
    }

    private Compiled compileSaved(Reads reads, SourceRef file) {
        return compile(reads, file, sources.text(reads, file));
    }

    private Compiled compile(Reads reads, SourceRef file, Text whole) {
        Set<Settings.Addition> off = catalog.settings(reads).markdownOff();
        int start = file.path().isAnyMarkdown()
                ? catalog.bodies(reads).frontMatter(whole).bodyStart()
                : 0;
        Text body = whole.part(start, whole.content().length()).withWarnings(whole.warnings());
        if (!runsWhereIncluded(reads, file))
            return new Compiled(TemplateRunner.engine().verbatim(file, body), off);
        Supplier<BitSet> formulas =
                () -> TEX.contains(file.path().extension()) ? all(body) : FormulaRanges.in(body.content(), off);
        try {
            return new Compiled(TemplateRunner.engine().compileProse(file, body, formulas), off);
        } catch (SiteException e) {
            throw new SiteException(e.problems().stream()
                    .map(problem -> problem.isError() ? problem.withNote(ADVICE) : problem)
                    .toList());
        }
    }

    private static BitSet all(Text text) {
        BitSet all = new BitSet();
        all.set(0, text.content().length());
        return all;
    }
}
