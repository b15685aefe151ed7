package dev.galley.source.format;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A master document's {@code uri_to_fix.txt}: one redirect a line, as {@code old/uri | @@link}. */
public final class RedirectList {
    public static final SourceRef FILE = SourceRef.content("uri_to_fix.txt");
    static final String BAD_TARGET = "a redirect must lead to @@name, a path in the site, or an http or https URL";

    /**
     * Matches a comment at the end of a line, as in {@code a | b // why}. Two slashes straight after the bar start a
     * URL instead.
     */
    private static final String TRAILING_COMMENT = "(?<=[^|\\s])\\s+//.*";

    private RedirectList() {}

    /**
     * Whether a redirect may lead here. Only local, http and https URLs are allowed, since a scheme such as
     * {@code javascript:} would run as a script.
     */
    public static boolean isTarget(String target) {
        return !target.isBlank()
                && target.chars().allMatch(c -> c >= ' ')
                && (Urls.isLocal(target.strip()) || target.matches("(?i)(https?:)?//.+"));
    }

    public static List<Settings.Redirect> parse(Text text) {
        List<Settings.Redirect> redirects = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Line line : Line.split(text)) {
            if (line.isBlank() || line.text().strip().startsWith("//")) continue;
            String[] sides = line.text().replaceFirst(TRAILING_COMMENT, "").split("\\|", -1);
            Optional<SitePath> path =
                    Settings.Redirect.fileFor(sides[0].strip()).filter(SitePath::canBePublished);
            if (sides.length != 2 || sides[0].isBlank()) line.report(text, problems, "expected 'old/uri | @@link'");
            else if (path.isEmpty())
                line.report(text, problems, "'" + sides[0].strip() + "' is not a path inside the site");
            else if (!isTarget(sides[1].strip())) line.report(text, problems, BAD_TARGET);
            else redirects.add(new Settings.Redirect(path.get(), sides[1].strip(), FILE));
        }
        SiteException.throwIfAny(problems);
        return redirects;
    }
}
