package dev.galley.serve.tabs;

import dev.galley.check.SecurityCheck;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns a tab's reports into problems at the lines that caused them. A report says that the browser blocked something,
 * or that a script of the layout could not draw a formula or a diagram.
 */
final class Refusals {
    private static final int LONGEST = 300;

    private Refusals() {}

    static List<Problem> explain(Snapshot site, Output page, List<Map<?, ?>> reports) {
        List<Problem> problems = new ArrayList<>();
        for (Map<?, ?> report : reports) {
            try {
                explain(site, page, report).ifPresent(problems::add);
            } catch (SiteException e) {
                // The file cannot be made at all, and that problem is already shown.
            }
        }
        return problems;
    }

    private static Optional<Problem> explain(Snapshot site, Output page, Map<?, ?> report) {
        String complaint = field(report, "message");
        if (!complaint.isEmpty()) {
            Warning id = field(report, "kind").equals("maths") ? Warning.MATHS : Warning.DIAGRAM;
            return Optional.of(id.apply(site.blame(page, field(report, "written"), complaint)
                    .orElse(Problem.error(site.origin(page), complaint))));
        }
        String resource = field(report, "resource");
        String directive = field(report, "directive");
        Optional<String> message;
        if (!directive.isEmpty()) {
            String hash = field(report, "hash");
            message = Optional.of("the browser blocked " + resource + " under " + directive
                    + (hash.isEmpty() ? "" : "; its hash is '" + hash + "'"));
        } else if (Urls.isLocal(resource)) {
            message = site.target(page.path(), resource)
                    .flatMap(file -> SecurityCheck.mismatch(site, file, field(report, "integrity")))
                    .map(reason -> "the browser refused it: " + reason);
        } else {
            message = Optional.of(
                    resource + " did not load, or does not fit its integrity value " + field(report, "integrity"));
        }
        String name = resource.substring(resource.lastIndexOf('/') + 1);
        return message.map(text -> Stream.of(field(report, "written"), resource, resource.replaceFirst("^/", ""), name)
                        .flatMap(written -> site.blame(page, written, text).stream())
                        .findFirst()
                        .orElse(Problem.error(site.origin(page), text)))
                .map(problem -> problem.asWarning()
                        .withRule(
                                !directive.isEmpty() ? "csp" : Urls.isLocal(resource) ? "integrity" : "external-link"));
    }

    private static String field(Map<?, ?> report, String name) {
        String value = report.get(name) instanceof String text ? text : "";
        return value.substring(0, Math.min(value.length(), LONGEST));
    }
}
