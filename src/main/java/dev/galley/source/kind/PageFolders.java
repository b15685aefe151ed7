package dev.galley.source.kind;

import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where {@code order_prefixes} and {@code clean_urls} publish a page: in a folder of its own. */
public final class PageFolders {
    /** Matches the file by which a search engine checks who owns a site. It must stay where it is. */
    private static final Pattern OWNERSHIP_TOKEN = Pattern.compile("(?:google|yandex_)[0-9a-f]{16}\\.html");

    private PageFolders() {}

    /**
     * {@code guide/install.md} becomes {@code guide/install/index.html}. With neither setting it is {@code guide/install.html}.
     *
     * @param page a source, or the HTML file that another tool would make of it
     * @param slug the name of the page's own folder, if that is not to be the file's name. The home page and the 404 page have none
     */
    public static SitePath place(SitePath page, Settings settings, Optional<String> slug) {
        if (!settings.givesPagesFolders()
                || OWNERSHIP_TOKEN.matcher(page.value()).matches()) return asFile(page);
        SitePath folder = (settings.orderPrefixes() ? OrderPrefixes.stripFromFolders(page) : page).parent();
        String stem = settings.orderPrefixes() ? OrderPrefixes.strip(page.stem()) : page.stem();
        boolean isIndex = stem.equals("index");
        if (folder.isRoot() && (isIndex || stem.equals("404"))) return new SitePath(stem + ".html");
        SitePath own = isIndex ? folder : folder.child(stem);
        return slug.map(name -> own.parent().child(name)).orElse(own).child(SitePath.INDEX.value());
    }

    /** Where a page would be published if {@code clean_urls} were off. */
    public static SitePath plainPlace(SitePath page, Settings settings) {
        return settings.orderPrefixes() ? place(page, settings, Optional.empty()) : asFile(page);
    }

    private static SitePath asFile(SitePath page) {
        return page.isHtml() ? page : page.parent().child(page.stem() + ".html");
    }
}
