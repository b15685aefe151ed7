package dev.galley.source.kind;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plan and the order of the pages, as read from a menu or a master document. */
record ListedPages(FolderPlan plan, List<Outline.Entry> listed) {
    ListedPages() {
        this(new FolderPlan(), new ArrayList<>());
    }

    /** @param label the page's name in menus */
    void add(int depth, String label, PlacedPage page) {
        plan.pages().add(page);
        boolean draft = page.fields().containsKey("draft");
        listed.add(new Outline.Entry(
                depth, label, new Page(page.path(), page.source(), page.title(), draft, page.fields())));
    }

    /**
     * Returns the listed order, with each page's front matter applied. Unless drafts are wanted, a draft is left out
     * together with everything under it.
     */
    Outline outline(List<Page> pages, boolean withDrafts) {
        Map<SitePath, Page> byPath = new HashMap<>();
        pages.forEach(page -> byPath.put(page.path(), page));
        List<Outline.Entry> entries = new ArrayList<>();
        int hiddenBelow = Integer.MAX_VALUE;
        for (Outline.Entry entry : listed) {
            if (entry.depth() > hiddenBelow) continue;
            Page page = byPath.getOrDefault(requireNonNull(entry.page()).path(), entry.page());
            hiddenBelow = page.draft() && !withDrafts ? entry.depth() : Integer.MAX_VALUE;
            if (withDrafts || !page.draft()) entries.add(new Outline.Entry(entry.depth(), entry.title(), page));
        }
        return new Outline(entries);
    }
}
