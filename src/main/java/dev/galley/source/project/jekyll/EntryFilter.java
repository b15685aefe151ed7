package dev.galley.source.project.jekyll;

import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.project.PathRule;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What Jekyll leaves out of a site, by the rules of its {@code entry_filter.rb}. They are not those of a {@code .gitignore}. */
final class EntryFilter implements PathRule {
    private static final List<String> ALWAYS_EXCLUDED = List.of(
            "gemfiles", "Gemfile", "node_modules", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/");

    private static final String SPECIAL_STARTS = "._#~";

    private final SitePath root;
    private final Optional<SitePath> destination;
    private final List<String> included;
    private final List<String> excluded;
    private final ConfigFile collections;

    /** @param root the folder that {@code source} names */
    EntryFilter(ConfigFile config, SitePath root) {
        this.root = root;
        destination = SitePath.ROOT
                .resolve(config.text("destination", "_site"))
                .filter(path -> !root.isUnder(Set.of(path)) && !path.isRoot());
        included = config.has("include") ? config.texts("include") : List.of(".htaccess");
        excluded = Stream.concat(config.texts("exclude").stream(), ALWAYS_EXCLUDED.stream())
                .filter(pattern -> !included.contains(pattern))
                // Jekyll matches nothing by ./notes, but the author plainly meant to keep that folder back.
                .map(pattern -> pattern.replaceFirst("^\\./", ""))
                .toList();
        collections = config.table("collections");
    }

    @Override
    public Optional<Hold> holdOn(SitePath path, boolean isFolder) {
        if (destination.filter(folder -> path.isUnder(Set.of(folder))).isPresent())
            return excluded("it lies in Jekyll's own output");
        SitePath inSite = root.isRoot() ? path : path.below(root.value()).orElse(null);
        // What lies outside the source is never walked, but the folders above it are.
        if (inSite == null || isNamedByInclude(inSite, isFolder)) return Optional.empty();
        return holdInSite(inSite, isFolder);
    }

    /** Jekyll reads a file whose very path {@code include} gives, wherever it lies. */
    private boolean isNamedByInclude(SitePath path, boolean isFolder) {
        return isFolder
                ? included.stream().anyMatch(name -> name.startsWith(path + "/"))
                : included.contains(path.value());
    }

    private Optional<Hold> holdInSite(SitePath path, boolean isFolder) {
        if (path.isRoot()) return Optional.empty();
        Optional<Hold> above = holdInSite(path.parent(), true);
        if (above.isPresent()) return above;
        String name = path.name();
        if (name.endsWith(".")) return excluded("Jekyll passes over a name that ends with a dot");
        if (included.stream().anyMatch(pattern -> covers(pattern, name, false))) return Optional.empty();
        for (String pattern : excluded) {
            if (covers(pattern, path.value(), isFolder)) return excluded("Jekyll's exclude has '" + pattern + "'");
        }
        boolean isSpecial = SPECIAL_STARTS.indexOf(name.charAt(0)) >= 0 && !(isFolder && isCollection(name));
        return isSpecial ? excluded("Jekyll passes over a name that starts with " + name.charAt(0)) : Optional.empty();
    }

    private boolean isCollection(String folder) {
        return folder.equals("_posts")
                || folder.equals("_drafts")
                || (folder.startsWith("_")
                        && collections.table(folder.substring(1)).flag("output", false));
    }

    private static boolean covers(String written, String path, boolean isFolder) {
        String pattern = written.replaceFirst("^/+", "");
        return path.startsWith(pattern) || (isFolder && pattern.equals(path + "/")) || RubyGlob.matches(pattern, path);
    }

    private static Optional<Hold> excluded(String why) {
        return Optional.of(new Hold(Hold.Reason.EXCLUDED, why));
    }
}
