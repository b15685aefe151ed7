package dev.galley.serve.tabs;

import dev.galley.html.Policy;
import dev.galley.html.Reference;
import dev.galley.platform.JsonText;
import dev.galley.render.Snapshot;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** One report that the page's Content Security Policy blocked something: where that was asked for, and how to allow it. */
final class PolicyRefusal {
    private final Snapshot site;
    private final Loads loads;
    private final Map<?, ?> report;
    private final String directive;
    private final String resource;
    private final String hash;

    /** The script that was running, as a path of this site or another site's URL. Empty if the browser does not say. */
    private final String script;

    PolicyRefusal(Snapshot site, Loads loads, Map<?, ?> report) {
        this.site = site;
        this.loads = loads;
        this.report = report;
        directive = Refusals.field(report, "directive");
        resource = Refusals.field(report, "resource");
        hash = Refusals.field(report, "hash");
        script = Refusals.field(report, "script");
    }

    /** @param all the page's refusals, this one too, since one setting must allow them all */
    List<Problem> problems(List<PolicyRefusal> all) {
        List<Span> places = hash.isEmpty()
                ? loads.placesOf(
                        resource,
                        reference -> isGoverned(reference)
                                || reference.asFrame().filter(this::isGoverned).isPresent())
                : loads.placesOfCode(hash);
        String asker = "";
        if (places.isEmpty() && !script.isEmpty()) {
            int line = Jumps.number(report, "line");
            places = loads.placeInScript(report).stream().toList();
            if (places.isEmpty() && !loads.isPage(script)) {
                asker = ", which " + script + (line > 0 ? ", line " + line + "," : "") + " asked for";
                places = loads.placesOf(script, reference -> reference.kind() == Reference.Kind.SCRIPT);
            }
        }
        String message = "the page's Content Security Policy blocked " + resource + " under " + directive + asker
                + (hash.isEmpty() ? "" : "; its hash is '" + hash + "'");
        List<String> advice = advice(all);
        return loads.errors(places, message).stream()
                .map(problem -> problem.asWarning().withRule("csp").withNotes(advice))
                .toList();
    }

    private boolean isGoverned(Reference reference) {
        return reference.kind().directive.replace("-elem", "").equals(directive.replace("-elem", ""));
    }

    /** How to allow it, for each policy of the page that does not yet. */
    private List<String> advice(List<PolicyRefusal> all) {
        List<String> notes = new ArrayList<>();
        List<Element> policies = loads.html.policyElements();
        for (Element meta : policies) {
            Policy policy = new Policy(meta.attr("content"));
            if (policy.governing(directive).isEmpty() || (policies.size() > 1 && isAllowedBy(policy))) continue;
            // Galley puts its own policy before any other.
            boolean galleys = site.settings().csp().isPresent() && meta.equals(policies.get(0));
            notes.add(galleys ? inSettings(policy, all) : inMarkup(meta, policy));
        }
        return notes;
    }

    private boolean isAllowedBy(Policy policy) {
        return !sources().isEmpty() && sources().stream().allMatch(source -> policy.covers(directive, source));
    }

    private String inSettings(Policy policy, List<PolicyRefusal> all) {
        if (sources().isEmpty()) return "to allow it, change " + directive + " in the csp setting of _galley.toml";
        String own = site.settings().csp().orElse("");
        // A policy of the author's gains no origins of pictures and fonts, so it starts from what this page has been
        // given.
        Policy wider = own.isBlank() ? policy : new Policy(own);
        if (own.isBlank()) wider.dropHashes();
        for (PolicyRefusal each : all) {
            each.sources().forEach(source -> wider.allow(each.directive, source));
        }
        return "to allow it, with the page's own scripts and styles, write in _galley.toml: csp = "
                + JsonText.write(wider.toString());
    }

    private String inMarkup(Element meta, Policy policy) {
        int start = meta.sourceRange().startPos();
        String where = "the policy"
                + loads.map
                        .of(start, start)
                        .map(span -> " at " + span.error("").place())
                        .orElse("");
        if (sources().isEmpty()) return "to allow it, change " + directive + " in " + where;
        sources().forEach(source -> policy.allow(directive, source));
        return "to allow it, " + where + " needs: "
                + policy.written(policy.governing(directive).orElse(directive));
    }

    /** The least that a directive must list to allow it. It is empty where no source would, as for Trusted Types. */
    private List<String> sources() {
        if (!hash.isEmpty())
            return directive.endsWith("-attr")
                    ? List.of("'unsafe-hashes'", "'" + hash + "'")
                    : List.of("'" + hash + "'");
        String word = resource.split(" ", 2)[0];
        return switch (word) {
            case "eval" -> List.of("'unsafe-eval'");
            case "wasm-eval" -> List.of("'wasm-unsafe-eval'");
            case "data", "blob" -> List.of(word + ":");
            default -> word.contains("/") ? List.of(Policy.sourceFor(word)) : List.of();
        };
    }
}
