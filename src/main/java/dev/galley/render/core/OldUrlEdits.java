package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.jinja.runtime.References;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.format.FrontMatterList;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The edits to a page's source that change which old URLs it names. */
public record OldUrlEdits(Sources sources, Catalog catalog, Templates templates, OldUrls oldUrls) {
    /** The edit that adds an output's URL to a page's {@code redirect_from}. It is empty if the page cannot hold it, or has it. */
    public Optional<Edit> adding(Reads reads, SitePath page, SitePath oldOutput) {
        boolean hasIt =
                oldUrls.of(reads, page).stream().anyMatch(old -> old.file().equals(Optional.of(oldOutput)));
        if (hasIt || !OldUrl.faultOf(oldOutput).isEmpty()) return Optional.empty();
        return changing(reads, page, List.of(), List.of(oldOutput), Optional.empty())
                .flatMap(edits -> edits.stream().findFirst());
    }

    /**
     * One edit for each key that changes. It is empty if the page's source cannot be changed in that way.
     *
     * @param feedId the URL that is to go on naming the page in feeds, if the page has no such name yet
     */
    public Optional<List<Edit>> changing(
            Reads reads, SitePath path, List<OldUrl> dropped, List<SitePath> added, Optional<String> feedId) {
        PlacedPage page = catalog.page(reads, path).orElse(null);
        try {
            if (page == null || !canHaveFrontMatter(reads, page)) return Optional.empty();
            Text text = sources.text(reads, page.source());
            boolean isTemplate = page.syntax() == PlacedPage.Syntax.TEMPLATE;
            // Front matter that is new must come whole, in one edit.
            boolean isNew = !isTemplate && !FrontMatter.opens(text);
            List<Edit> edits = new ArrayList<>();
            for (String key : List.of(OldUrl.KEY, OldUrl.ALIASES)) {
                List<Integer> indexes = dropped.stream()
                        .filter(old -> old.key().equals(key))
                        .map(OldUrl::index)
                        .sorted(Comparator.reverseOrder())
                        .toList();
                List<String> urls = key.equals(OldUrl.KEY)
                        ? added.stream().map(SitePath::url).toList()
                        : List.of();
                if (indexes.isEmpty() && urls.isEmpty()) continue;
                // Two edits to one page must not both touch its fences.
                boolean keepsFences = !added.isEmpty()
                        || feedId.isPresent()
                        || catalog.links(reads).has(LinkRules.Trait.FENCES_MATTER);
                Optional<String> changed = isTemplate
                        ? inTemplate(reads, text, key, indexes, urls)
                        : inFrontMatter(reads, page, key, indexes, urls, keepsFences);
                if (isNew && feedId.isPresent())
                    changed =
                            changed.flatMap(content -> withFeedId(reads, new Text(text.file(), content), feedId.get()));
                if (changed.isEmpty()) return Optional.empty();
                edits.add(Edit.between(text, changed.get()));
            }
            if (!isNew || edits.isEmpty())
                feedId.flatMap(id -> settingFeedId(reads, text, isTemplate, id)).ifPresent(edits::add);
            return Optional.of(edits);
        } catch (SiteException reportedOfThePage) {
            return Optional.empty();
        }
    }

    private Optional<Edit> settingFeedId(Reads reads, Text text, boolean isTemplate, String id) {
        if (!isTemplate) return withFeedId(reads, text, id).map(changed -> Edit.between(text, changed));
        return Optional.of(
                new Edit(text.span(0, 0), setTag(OldUrl.FEED_ID, FrontMatterList.quoted(id), text.content())));
    }

    private Optional<String> withFeedId(Reads reads, Text text, String id) {
        return new FrontMatterList(text, OldUrl.FEED_ID, catalog.bodies(reads)::frontMatter).withSingle(id);
    }

    /** mdBook and GitHub show front matter to the reader, so a page of theirs that has none gets none. */
    private boolean wouldShowFrontMatter(Reads reads) {
        return sources.tool(reads)
                .filter(tool -> tool == Tool.MDBOOK || tool == Tool.GITHUB)
                .isPresent();
    }

    private boolean canHaveFrontMatter(Reads reads, PlacedPage page) {
        return switch (page.syntax()) {
            case TEMPLATE -> true;
            case MARKDOWN -> !wouldShowFrontMatter(reads) || FrontMatter.opens(sources.text(reads, page.source()));
            case HTML, TEXT ->
                catalog.bodies(reads).markup(reads, sources, page).start() > 0;
            case RECORD, LIST -> false;
        };
    }

    private Optional<String> inFrontMatter(
            Reads reads, PlacedPage page, String key, List<Integer> dropped, List<String> added, boolean keepsFences) {
        Text text = sources.text(reads, page.source());
        BodyReader bodies = catalog.bodies(reads);
        // A list that a tool's configuration gives to the page would be lost if the page had one of its own.
        List<Object> own =
                FrontMatterList.itemsOf(bodies.frontMatter(text).fields().get(key));
        if (!own.equals(FrontMatterList.itemsOf(oldUrls.field(reads, page, key).orElse(null)))) return Optional.empty();
        Function<String, FrontMatterList> listIn =
                content -> new FrontMatterList(new Text(text.file(), content), key, bodies::frontMatter);
        Optional<String> changed = Optional.of(text.content());
        for (String url : added)
            changed = changed.flatMap(content -> listIn.apply(content).with(url));
        for (int index : dropped)
            changed = changed.flatMap(content -> listIn.apply(content).without(index, keepsFences));
        return changed;
    }

    private Optional<String> inTemplate(Reads reads, Text text, String key, List<Integer> dropped, List<String> added) {
        Table fields = templates.get(reads, text.source()).frontMatter();
        List<Object> items = new ArrayList<>(FrontMatterList.itemsOf(fields.get(key)));
        for (int index : dropped) items.remove(index);
        items.addAll(added);
        String list = items.stream()
                .map(item -> FrontMatterList.quoted(item.toString()))
                .collect(Collectors.joining(", ", "[", "]"));
        String content = text.content();
        Stretch written = templates
                .writtenField(reads, text.source(), key)
                .map(References.SetLiteral::written)
                .orElse(null);
        String changed = written == null
                ? setTag(key, list, content) + content
                : content.substring(0, written.at()) + list + content.substring(written.end());
        Table read = templates
                .withText(text.source(), new Text(text.file(), changed))
                .frontMatter();
        if (!items.equals(read.get(key)) || !read.without(key).equals(fields.without(key))) return Optional.empty();
        String emptyTag = setTag(key, "[]", "");
        return Optional.of(changed.startsWith(emptyTag) ? changed.substring(emptyTag.length()) : changed);
    }

    /** A tag that changes nothing of the output. It gets a line of its own unless that would strip white space from what follows. */
    private static String setTag(String key, String value, String following) {
        boolean startsWithSpace = following.stripLeading().length() < following.length();
        return "{% set " + key + " = " + value + (startsWithSpace ? " %}" : " -%}\n");
    }
}
