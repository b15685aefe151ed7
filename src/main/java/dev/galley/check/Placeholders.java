package dev.galley.check;

import dev.galley.render.Snapshot;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the settings that still are as {@code galley init} wrote them, and would be published in feeds and the sitemap. */
final class Placeholders {
    private Placeholders() {}

    static List<Problem> in(Snapshot site) {
        Settings settings = site.settings();
        List<Problem> found = new ArrayList<>();
        if (settings.baseUrl().equals("https://example.org/"))
            at(site, "base_url", "example.org is the starter's address: write the one where the site is published")
                    .ifPresent(found::add);
        if (settings.author().equals("Your name"))
            at(site, "author", "\"Your name\" is the starter's author: write your own")
                    .ifPresent(found::add);
        return settings.unsilenced(found);
    }

    /** A setting that the command line gives has no place, and is meant. */
    private static Optional<Problem> at(Snapshot site, String key, String message) {
        return site.setting(key)
                .map(written -> CheckRule.PLACEHOLDER.apply(written.span().error(message)));
    }
}
