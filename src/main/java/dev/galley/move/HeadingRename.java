package dev.galley.move;

import dev.galley.markdown.Markdown;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.render.EditorQueries;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The edits that retitle a heading and keep the links to it working. */
public final class HeadingRename {
    private final EditorQueries site;
    private final SourceRef file;

    /** Headings with the same words have numbered ids, so one new title can change several. */
    private final Map<String, Markdown.Section> byOldId = new HashMap<>();

    private HeadingRename(EditorQueries site, SourceRef file) {
        this.site = site;
        this.file = file;
    }

    /**
     * Throws a {@link SiteException} if the title would not be that heading's, or a link cannot be changed.
     *
     * @param words the heading's words, without its marks, attributes or block id, all of which stay
     */
    public static List<Edit> edits(EditorQueries site, Span words, String title) {
        HeadingRename rename = new HeadingRename(site, words.file());
        rename.findNewIds(words, title);
        Set<Edit> edits = new LinkedHashSet<>(List.of(new Edit(words, title)));
        if (rename.byOldId.isEmpty()) return List.copyOf(edits);
        for (LinkUse use : site.allLinks().uses()) {
            Span span = use.span();
            boolean isInTitle =
                    span.file().equals(words.file()) && span.start() >= words.start() && span.start() < words.end();
            if (!isInTitle && !use.fragment().isEmpty()) rename.edit(use).ifPresent(edits::add);
        }
        return List.copyOf(edits);
    }

    private void findNewIds(Span words, String title) {
        Text text = words.text();
        String retitled = text.content().substring(0, words.start())
                + title
                + text.content().substring(words.end());
        List<Markdown.PlacedSection> before = site.headings(text);
        List<Markdown.PlacedSection> after = site.headings(new Text(text.file(), retitled).withSource(file));
        if (title.isBlank() || title.lines().count() > 1 || before.size() != after.size())
            throw new SiteException(text.file(), "a heading is one line of text");
        for (int i = 0; i < before.size(); i++) {
            String id = before.get(i).section().id();
            if (!id.equals(after.get(i).section().id()))
                byOldId.put(id, after.get(i).section());
        }
    }

    private Optional<Edit> edit(LinkUse use) {
        SourceRef target = site.sourceOf(use).orElse(null);
        if (target == null) return Optional.empty();
        String id = site.id(use, target);
        Markdown.Section now = byOldId.get(id);
        if (now == null || !(target.equals(file) || includesHeading(target, id))) return Optional.empty();
        int start = use.fragmentStart().orElseThrow();
        String fragment = fragment(use, id, now);
        Optional<Edit> edit =
                use.link().name().edit(start, start + use.fragment().length(), fragment);
        if (edit.isEmpty())
            throw new SiteException(
                    use.span().error("this link's fragment cannot be changed to '" + fragment + "' here"));
        return edit;
    }

    private boolean includesHeading(SourceRef page, String id) {
        Span anchor = site.isText(page) ? site.index(page).anchors().get(id) : null;
        return anchor != null && anchor.file().equals(file);
    }

    /** A wiki link names a heading by its words, and in a vault any link may. Words that would mean another id will not do. */
    private String fragment(LinkUse use, String oldId, Markdown.Section now) {
        boolean wordsMeanIt = HeadingIds.slug(now.title(), site.flavour()).equals(now.id())
                && now.title().chars().noneMatch(c -> "[]|#^".indexOf(c) >= 0);
        if (use.lookup() == Lookup.WIKI) return wordsMeanIt ? now.title() : now.id();
        String written = use.fragment();
        boolean wasWords =
                site.flavour().has(Flavour.Trait.VAULT) && !Urls.decode(written).equals(oldId);
        if (wasWords && wordsMeanIt) return Urls.encode(now.title(), written.contains(" ") ? " " : "");
        return written.contains("%") ? Urls.encode(now.id(), "") : now.id();
    }
}
