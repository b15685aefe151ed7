package dev.galley.serve.tabs;

import dev.galley.check.SecurityCheck;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns a tab's reports into problems at the lines that caused them. A report says that the browser blocked something,
 * that it could not parse a script, or that a script of the layout could not draw a formula or a diagram.
 */
record Refusals(Snapshot site, Output page, Jumps jumps) {
    private static final int LONGEST = 300;

    List<Problem> explain(List<Map<?, ?>> reports) {
        if (reports.isEmpty()) return List.of();
        Loads loads = new Loads(site, page);
        List<PolicyRefusal> blocked = reports.stream()
                .filter(report -> !field(report, "directive").isEmpty())
                .map(report -> new PolicyRefusal(site, loads, report))
                .toList();
        List<Problem> problems = new ArrayList<>();
        for (Map<?, ?> report : reports) {
            try {
                if (!field(report, "message").isEmpty()) problems.add(complaint(report));
                else if (!field(report, "syntax").isEmpty()) problems.addAll(syntaxError(loads, report));
                else if (!field(report, "directive").isEmpty())
                    problems.addAll(new PolicyRefusal(site, loads, report).problems(blocked));
                else problems.addAll(failedLoad(loads, report));
            } catch (SiteException e) {
                // The file cannot be made at all, and that problem is already shown.
            }
        }
        return problems;
    }

    private Problem complaint(Map<?, ?> report) {
        Warning id = field(report, "kind").equals("maths") ? Warning.MATHS : Warning.DIAGRAM;
        String message = field(report, "message");
        return id.apply(jumps.placeOf(site, page.path(), report)
                .map(span -> span.error(message))
                .orElse(Problem.error(site.origin(page), message)));
    }

    private List<Problem> syntaxError(Loads loads, Map<?, ?> report) {
        List<Span> places = loads.placeInScript(report).stream().toList();
        if (places.isEmpty())
            places = loads.placesOf(field(report, "script"), reference -> reference.kind() == Reference.Kind.SCRIPT);
        return loads.errors(places, "a syntax error stopped this script: " + field(report, "syntax")).stream()
                .map(Warning.SCRIPT_SYNTAX::apply)
                .toList();
    }

    private List<Problem> failedLoad(Loads loads, Map<?, ?> report) {
        String resource = field(report, "resource");
        String integrity = field(report, "integrity");
        boolean own = Urls.isLocal(resource);
        Optional<String> message = own
                ? site.target(page.path(), resource)
                        .flatMap(file -> SecurityCheck.mismatch(site, file, integrity))
                        .map(reason -> "the browser refused it: " + reason)
                : Optional.of(resource + " did not load, or does not fit its integrity value " + integrity);
        if (message.isEmpty()) return List.of();
        List<Span> places =
                loads.placesOf(resource, reference -> reference.integrity().equals(integrity.strip()));
        return loads.errors(places, message.get()).stream()
                .map(problem -> problem.asWarning().withRule(own ? "integrity" : "external-link"))
                .toList();
    }

    static String field(Map<?, ?> report, String name) {
        String value = report.get(name) instanceof String text ? text : "";
        return value.substring(0, Math.min(value.length(), LONGEST));
    }
}
