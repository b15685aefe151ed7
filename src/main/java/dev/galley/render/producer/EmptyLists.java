package dev.galley.render.producer;

import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import java.util.BitSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Finds the lists that would be empty chapters, since a joined document has a list's introduction but not its items. */
final class EmptyLists {
    private EmptyLists() {}

    /**
     * Returns the outline less each list that has no introduction and heads no chapter, and less each folder that held only those.
     *
     * @param bodyOf gives a page's own HTML
     */
    static Outline leftOutOf(Outline outline, Settings settings, Function<Page, String> bodyOf) {
        Set<SitePath> lists =
                settings.lists().stream().map(Settings.Listing::index).collect(Collectors.toSet());
        BitSet leftOut = new BitSet();
        for (int i = outline.entries().size() - 1; i >= 0; i--) {
            Outline.Entry entry = outline.entry(i);
            Page page = entry.page();
            // The home page stands before the numbered chapters, and is not their heading.
            boolean headsChapters =
                    entry.depth() >= 0 && !outline.children(i).stream().allMatch(leftOut::get);
            if (headsChapters) continue;
            leftOut.set(
                    i,
                    page == null
                            ? entry.depth() >= 0 && !outline.children(i).isEmpty()
                            : lists.contains(page.path()) && hasOnlyTitle(page, bodyOf.apply(page)));
        }
        return new Outline(IntStream.range(0, outline.entries().size())
                .filter(i -> !leftOut.get(i))
                .mapToObj(outline::entry)
                .toList());
    }

    private static boolean hasOnlyTitle(Page page, String html) {
        Element body = Jsoup.parseBodyFragment(html).body();
        OpeningTitle.in(body, page).ifPresent(Element::remove);
        return body.childrenSize() == 0 && !body.hasText();
    }
}
