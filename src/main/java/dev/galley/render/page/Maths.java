package dev.galley.render.page;

import dev.galley.graph.Cell;
import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.FormulaElement;
import dev.galley.html.FormulaElement.Quote;
import dev.galley.html.HtmlPage;
import dev.galley.maths.FormulaMarkup;
import dev.galley.maths.Macros;
import dev.galley.maths.PageFormulas;
import dev.galley.maths.PlacedFormula;
import dev.galley.maths.SetFormula.Complaint;
import dev.galley.maths.Typesetter;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.TextEdits;
import dev.galley.site.text.Trace;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jsoup.parser.Parser;

/** Typesets the formulas in a site's HTML. One that is quoted from another page is set as it is there. */
public final class Maths {
    private final Pages pages;
    private final Typesetter typesetter;
    private final Cell<Macros> siteMacros;
    private final Rule<SitePath, List<PlacedFormula>> ofPage;
    private final Rule<Quote, Optional<PlacedFormula>> quoted;

    /** The bodies are given as a supplier because they are built later: their templates typeset through this class. */
    public Maths(Graph graph, Sources sources, Catalog catalog, Pages pages, Supplier<PageBodies> bodies) {
        this.pages = pages;
        typesetter =
                new Typesetter(sources.user().map(folders -> folders.cache().resolve("maths")));
        siteMacros = graph.cell("macros", reads -> {
            Map<String, String> macros = new ThemeMacros(sources, catalog).read(reads);
            macros.putAll(catalog.settings(reads).macros());
            return Macros.ofSite(macros);
        });
        ofPage = graph.bulky(
                "formulas",
                (reads, path) -> {
                    Optional<Page> page = pages.readable(reads, path).filter(Page::hasSource);
                    String html = page.isEmpty()
                            ? ""
                            : bodies.get().get(reads, page.get()).html();
                    return place(reads, html, withTex(html)).stream()
                            .map(ShownFormula::placed)
                            .toList();
                },
                all -> all.stream().mapToLong(one -> one.set().html().length()).sum());
        quoted = graph.bulky(
                "quoted formula",
                (reads, quote) -> {
                    List<PlacedFormula> all = ofPage.get(reads, quote.page());
                    return quote.index() < all.size() ? Optional.of(all.get(quote.index())) : Optional.empty();
                },
                one -> one.map(found -> found.set().html().length()).orElse(0));
    }

    private static List<FormulaElement> withTex(String html) {
        return FormulaElement.in(html).stream()
                .filter(element -> !element.isTypeset())
                .toList();
    }

    /** Marks each formula of a page's body as that page's, so that the body, or a part of it, can be shown on another. */
    public static String quotable(SitePath page, String body, Trace trace) {
        if (!FormulaElement.mayBeIn(body)) return body;
        TextEdits edits = new TextEdits(body);
        int index = 0;
        for (FormulaElement element : withTex(body)) {
            Quote quote = new Quote(page, index++);
            if (element.quote().isEmpty()) edits.replace(element.start(), element.start(), quote.comment());
        }
        return edits.result(trace);
    }

    /** Marks the formulas of a heading's markup as those of the page's body that have the same TeX. */
    static String quotedHeading(SitePath page, String body, String heading) {
        if (!FormulaElement.mayBeIn(heading)) return heading;
        List<String> all = withTex(body).stream().map(FormulaElement::tex).toList();
        TextEdits edits = new TextEdits(heading);
        for (FormulaElement element : withTex(heading)) {
            int index = all.indexOf(element.tex());
            if (index >= 0) edits.replace(element.start(), element.start(), new Quote(page, index).comment());
        }
        return edits.result();
    }

    /** Typesets some HTML of a render, and warns of what is wrong in its TeX. */
    public String typeset(OutputRender render, String html, FormulaMarkup markup) {
        if (!FormulaElement.mayBeIn(html)) return html;
        List<FormulaElement> elements = FormulaElement.in(html);
        List<ShownFormula> shown = place(render.reads, html, elements);
        long size = html.length();
        for (ShownFormula formula : shown) {
            size += formula.placed().set().html().length();
            if (size > Limits.PAGE_SIZE)
                throw new SiteException(render.error("with its formulas, the output is " + Limits.PAGE_TOO_LARGE));
            for (Complaint complaint : formula.placed().complaints()) warn(render, html, formula, complaint);
        }
        return edits(render.reads, html, elements, shown, markup).result(render.trace);
    }

    /** The same HTML with its formulas in plain characters. What is wrong in them is left for the page to tell. */
    public String withPlainFormulas(Reads reads, String html) {
        if (!FormulaElement.mayBeIn(html)) return html;
        List<FormulaElement> elements = FormulaElement.in(html);
        return edits(reads, html, elements, place(reads, html, elements), FormulaMarkup.TEXT)
                .result();
    }

    /** A title in plain characters, given as it is written and as {@link Page#titleWithMaths} has it. */
    public String titleText(Reads reads, String title, String withMaths) {
        if (withMaths.isEmpty()) return title;
        return Parser.unescapeEntities(withPlainFormulas(reads, withMaths).replaceAll("<[^>]*>", ""), false);
    }

    public String titleText(Reads reads, Page page) {
        return titleText(reads, page.title(), page.titleWithMaths());
    }

    /** A text of front matter, such as a description, with its formulas in plain characters. */
    public String plainText(Reads reads, String typed) {
        return titleText(reads, typed, pages.withMaths(reads, typed));
    }

    /** A page's title as HTML that is ready for {@link #typeset}. */
    public static String titleHtml(Page page) {
        if (page.titleWithMaths().isEmpty()) return HtmlPage.escape(page.title());
        TextEdits edits = new TextEdits(page.titleWithMaths());
        for (FormulaElement element : withTex(page.titleWithMaths()))
            edits.replace(element.start(), element.start(), new Quote(page.path(), Quote.IN_TITLE).comment());
        return edits.result();
    }

    /** A formula in plain characters, escaped for HTML. It has the macros of those before an offset of its page's HTML. */
    String plainFormula(OutputRender render, String tex, String html, int offset) {
        List<FormulaElement> elements = new ArrayList<>(withTex(html.substring(0, offset)));
        elements.add(new FormulaElement(0, 0, 0, tex.strip(), false, "", false, false, Optional.empty()));
        PlacedFormula placed = place(render.reads, html, elements).getLast().placed();
        for (Complaint complaint : placed.complaints())
            render.warn(Warning.MATHS.apply(render.error(render.placeOf(html, offset, offset), complaint.message())));
        return FormulaMarkup.TEXT.of(placed, null);
    }

    /** Sets those of the elements that hold TeX. */
    private List<ShownFormula> place(Reads reads, String html, List<FormulaElement> elements) {
        List<ShownFormula> shown = new ArrayList<>();
        List<FormulaElement> own = new ArrayList<>();
        for (FormulaElement element : elements) {
            if (element.isTypeset()) continue;
            Optional<PlacedFormula> there = asQuoted(reads, element);
            if (there.isEmpty()) own.add(element);
            else
                shown.add(new ShownFormula(element, there.get(), element.quote().map(Quote::page)));
        }
        List<PlacedFormula> placed =
                PageFormulas.place(own, siteMacros.get(reads), typesetter, () -> new HtmlPage(html).anchors());
        for (int i = 0; i < own.size(); i++) shown.add(new ShownFormula(own.get(i), placed.get(i), Optional.empty()));
        return shown;
    }

    /** A template may have changed the TeX, and a page may quote its own formulas. Such a formula is set where it stands. */
    private Optional<PlacedFormula> asQuoted(Reads reads, FormulaElement element) {
        if (element.quote().isEmpty() || element.quote().get().index() < 0) return Optional.empty();
        try {
            return quoted.get(reads, element.quote().get())
                    .filter(there -> there.tex().equals(element.tex()));
        } catch (SiteException | Cycle _) {
            return Optional.empty();
        }
    }

    private TextEdits edits(
            Reads reads, String html, List<FormulaElement> elements, List<ShownFormula> shown, FormulaMarkup markup) {
        TextEdits edits = new TextEdits(html);
        // Every link in a feed leads out of it, so there no reference stays in the HTML.
        FormulaAnchors anchors = new FormulaAnchors(
                markup == FormulaMarkup.MATHML ? List.of() : shown,
                page -> pages.readable(reads, page).map(Page::url).orElse(page.url()));
        for (ShownFormula formula : shown) {
            FormulaElement element = formula.element();
            String inner = markup.of(formula.placed(), element.isInLink() ? null : id -> anchors.urlOf(formula, id));
            if (element.quote().isPresent())
                edits.replace(html.lastIndexOf("<!--", element.start()), element.start(), "");
            edits.replace(
                    element.innerStart(),
                    element.innerEnd(),
                    anchors.before(formula).concat(inner));
        }
        for (FormulaElement element : elements) {
            if (element.isTypeset() && markup != FormulaMarkup.PAGE)
                edits.replace(
                        element.innerStart(),
                        element.innerEnd(),
                        markup.from(html.substring(element.innerStart(), element.innerEnd())));
        }
        return edits;
    }

    private static void warn(OutputRender render, String html, ShownFormula formula, Complaint complaint) {
        FormulaElement element = formula.element();
        // What is missing at the end is told at the last character.
        int last = Math.max(0, element.tex().length() - 1);
        int start = element.offsetOf(html, Math.min(complaint.start(), last));
        int end = element.offsetOf(html, Math.clamp(complaint.end() - 1, Math.min(complaint.start(), last), last)) + 1;
        Optional<Span> place = render.placeOf(html, start, end);
        // A title or heading that is repeated has no place of its own, and its page tells of it.
        if (place.isPresent() || element.quote().isEmpty())
            render.warn(
                    Warning.MATHS.apply(render.error(place, complaint.message()).withNotes(complaint.advice())));
    }
}
