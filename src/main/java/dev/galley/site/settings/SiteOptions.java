package dev.galley.site.settings;

import dev.galley.platform.UserFolders;
import dev.galley.site.path.SitePath;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the command line says about a site.
 *
 * @param templateExtensions in lower case, each with its dot
 * @param overrides settings by their names in {@code _galley.toml}
 * @param only the one file that is shown, with what it links to
 * @param user whose cache and programs may be used
 * @param clock what is taken for now
 */
public record SiteOptions(
        Path content,
        Path templates,
        Pattern working,
        Set<String> templateExtensions,
        Map<String, String> overrides,
        boolean pdf,
        boolean devmode,
        Optional<SitePath> only,
        Optional<UserFolders> user,
        InstantSource clock) {

    public static final String WORKING = "_.*";
    public static final Set<String> TEMPLATE_EXTENSIONS = Set.of(".html", ".xml", ".txt");

    public SiteOptions(
            Path content,
            Path templates,
            Pattern working,
            Set<String> templateExtensions,
            Map<String, String> overrides,
            boolean pdf,
            boolean devmode) {
        this(
                content,
                templates,
                working,
                templateExtensions,
                overrides,
                pdf,
                devmode,
                Optional.empty(),
                Optional.empty(),
                InstantSource.system());
    }

    public SiteOptions withClock(InstantSource other) {
        return new SiteOptions(
                content, templates, working, templateExtensions, overrides, pdf, devmode, only, user, other);
    }

    public static SiteOptions defaults(Path content) {
        return new SiteOptions(
                content,
                beside(content, "templates"),
                Pattern.compile(WORKING),
                TEMPLATE_EXTENSIONS,
                Map.of(),
                false,
                false);
    }

    /** A folder beside the content, also where that is spelled "." or "..". */
    public static Path beside(Path content, String name) {
        return content.resolve("..").resolve(name).normalize();
    }

    public boolean isWorking(SitePath path) {
        Matcher matcher = working.matcher(path.value());
        int start = 0;
        while (true) {
            int end = path.value().indexOf('/', start);
            if (matcher.region(start, end < 0 ? path.value().length() : end).lookingAt()) return true;
            if (end < 0) return false;
            start = end + 1;
        }
    }
}
