package dev.galley.source.kind;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.format.KeySpans;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The {@code slug} of each page, which counts only under {@code clean_urls}. One that cannot be used is an error, and moves nothing. */
public final class PageSlugs {
    private static final String KEY = "slug";

    private record Source(SourceRef file, boolean isTemplate) {}

    private final KindContext context;
    private final Supplier<BodyReader> bodies;

    /** The slug as it is typed, or an empty string. It holds no place, so that an edit to the body leaves the plan as it is. */
    private final Rule<Source, String> typed;

    public PageSlugs(KindContext context, Supplier<BodyReader> bodies) {
        this.context = context;
        this.bodies = bodies;
        typed = context.graph().rule("slug", this::read);
    }

    public Optional<String> of(Reads reads, SourceRef file, PlacedPage.Syntax syntax) {
        return Optional.of(typed(reads, file, syntax)).filter(PageSlugs::isUsable);
    }

    /** Where a page's slug is written, if it has one that counts. */
    public Optional<Span> placeOf(Reads reads, SourceRef file, PlacedPage.Syntax syntax) {
        if (typed(reads, file, syntax).isEmpty()) return Optional.empty();
        return syntax == PlacedPage.Syntax.TEMPLATE
                ? context.templateFields().string(reads, file, KEY).map(Text::span)
                : KeySpans.ofFrontMatter(context.sources().text(reads, file)).value(List.of(KEY));
    }

    public List<Problem> problems(Reads reads, List<PlacedPage> pages) {
        List<Problem> found = new ArrayList<>();
        for (PlacedPage page : pages) {
            String slug = typed(reads, page.source(), page.syntax());
            if (slug.isEmpty() || isUsable(slug)) continue;
            placeOf(reads, page.source(), page.syntax())
                    .ifPresent(
                            span -> found.add(
                                    span.error(
                                            "a slug must be one name that a folder can have, such as my-page, with no slash and no leading dot")));
        }
        return found;
    }

    private String typed(Reads reads, SourceRef file, PlacedPage.Syntax syntax) {
        boolean isTemplate = syntax == PlacedPage.Syntax.TEMPLATE;
        boolean counts = (isTemplate || syntax == PlacedPage.Syntax.MARKDOWN)
                && context.settings(reads).hasCleanUrls();
        return counts ? typed.get(reads, new Source(file, isTemplate)) : "";
    }

    private String read(Reads reads, Source source) {
        try {
            if (source.isTemplate)
                return context.templateFields()
                        .string(reads, source.file, KEY)
                        .map(Text::content)
                        .orElse("")
                        .strip();
            Text text = context.sources().text(reads, source.file);
            Object value = bodies.get().frontMatter(text).fields().getOrDefault(KEY, NONE);
            if (value == NONE) return "";
            if (value instanceof String slug) return slug.strip();
            // A number or a date counts as it is typed. A list or a table is no name, and neither is a slash.
            return KeySpans.ofFrontMatter(text)
                    .scalar(List.of(KEY))
                    .map(Text::content)
                    .orElse("/");
        } catch (SiteException reportedOfThePage) {
            return "";
        }
    }

    private static boolean isUsable(String slug) {
        SitePath name = new SitePath(slug);
        return !slug.isEmpty()
                && !slug.contains("/")
                && !slug.startsWith(".")
                && name.canBePublished()
                && name.fitsOnDisk();
    }
}
