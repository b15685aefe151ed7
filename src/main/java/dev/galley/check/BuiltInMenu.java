package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import java.util.List;

/** The default layout's menu, which is most of a page's tags. Galley wrote it, so the check passes over it if its links work. */
final class BuiltInMenu {
    private static final SourceRef TEMPLATE = new SourceRef(SourceRef.Root.BUILT_IN, new SitePath("navigation.html"));

    private final QuickLinkCheck links;

    BuiltInMenu(Snapshot site) {
        links = new QuickLinkCheck(site);
    }

    /** The page with spaces for what the menu holds, so that all else keeps its line and column. */
    String blankedIn(Output page, String html) {
        List<SourceRef> sources = page.notes().sources();
        if (!sources.contains(TEMPLATE) || !sources.stream().allMatch(BuiltInMenu::isNoTemplateOfTheSites)) return html;
        int opening = html.indexOf("<nav class=\"menu\"");
        if (opening < 0 || opening > html.indexOf("<main") || html.contains("<base")) return html;
        int start = html.indexOf('>', opening) + 1;
        int end = html.indexOf("</nav>", start);
        String menu = html.substring(start, end);
        // An outline that another tool's config spells out can name a fragment, or another site.
        if (menu.chars().anyMatch(c -> c != '\n' && Character.isISOControl(c))
                || menu.contains("://")
                || menu.replace("&#", "").contains("#")
                || !links.looksSound(page.path(), menu.getBytes(UTF_8))) return html;
        char[] blanked = html.toCharArray();
        for (int i = start; i < end; i++) {
            if (blanked[i] != '\n') blanked[i] = ' ';
        }
        return new String(blanked);
    }

    private static boolean isNoTemplateOfTheSites(SourceRef source) {
        return source.root() == SourceRef.Root.BUILT_IN
                || source.path().isAnyMarkdown()
                || source.equals(Settings.FILE);
    }
}
