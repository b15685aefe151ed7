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
    private static final String TRAILING_COMMENT = "(?<=[^|\\s])\\s++//.*";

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

    /** One line: the old path, and where it leads. */
    public record Entry(SitePath path, Text target) {}

    public static List<Settings.Redirect> parse(Text text) {
        return entries(text).stream()
                .map(entry -> new Settings.Redirect(entry.path, entry.target.content(), FILE))
                .toList();
    }

    public static List<Entry> entries(Text text) {
        List<Entry> redirects = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Line line : Line.split(text)) {
            if (line.isBlank() || line.text().strip().startsWith("//")) continue;
            String[] sides = line.text().replaceFirst(TRAILING_COMMENT, "").split("\\|", -1);
            if (sides.length != 2 || sides[0].isBlank()) {
                line.report(text, problems, "expected 'old/uri | @@link'");
                continue;
            }
            int bar = sides[0].length();
            Text old = line.part(text, 0, bar);
            Text target = line.part(text, bar + 1, bar + 1 + sides[1].length());
            Optional<SitePath> path = Settings.Redirect.fileFor(old.content()).filter(SitePath::canBePublished);
            if (path.isEmpty())
                Line.report(problems, old.span().error("'" + old.content() + "' is not a path inside the site"));
            else if (!isTarget(target.content()))
                Line.report(problems, target.span().error(BAD_TARGET));
            else redirects.add(new Entry(path.get(), target));
        }
        SiteException.throwIfAny(problems);
        return redirects;
    }
}
