package dev.galley.scaffold;

import dev.galley.platform.Resources;
import dev.galley.source.format.YamlText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A workflow that publishes a site to GitHub Pages.
 *
 * @param inputs those of Galley's action that differ from their defaults
 * @param isDaily whether it also runs each day, for the pages that wait for their time
 * @param needsHistory whether it checks out every commit
 */
public record PagesWorkflow(List<String> branches, Map<String, String> inputs, boolean isDaily, boolean needsHistory) {
    public static final String PATH = ".github/workflows/pages.yml";

    /** Matches a line of the resource that stands for some lines or for none, such as {@code #{schedule}}. */
    private static final Pattern SLOT = Pattern.compile("(?m)^( *)#\\{(\\w+)}\\r?\\n");

    public String text() {
        String resource = new String(Resources.bytes("starter/pages.yml"), StandardCharsets.UTF_8);
        return SLOT.matcher(resource)
                .replaceAll(slot -> Matcher.quoteReplacement(linesFor(slot.group(2)).stream()
                        .map(line -> slot.group(1) + line + "\n")
                        .collect(Collectors.joining())));
    }

    private List<String> linesFor(String slot) {
        return switch (slot) {
            case "branches" ->
                List.of(branches.stream()
                        .map(PagesWorkflow::asFilter)
                        .collect(Collectors.joining(", ", "branches: [", "]")));
            case "schedule" ->
                isDaily
                        ? List.of(
                                "# Each day, in UTC, for the pages that wait for their time.",
                                "schedule:",
                                "  - cron: \"17 5 * * *\"")
                        : List.of();
            case "history" -> needsHistory ? List.of("with:", "  fetch-depth: 0") : List.of();
            case "inputs" ->
                new TreeMap<>(inputs)
                        .entrySet().stream()
                                .map(input -> input.getKey() + ": " + asInput(input.getValue()))
                                .toList();
            default -> throw new IllegalStateException(slot);
        };
    }

    /** GitHub reads a branch here as a pattern, and Git allows these of its signs in a name. */
    private static String asFilter(String branch) {
        return YamlText.quotedIfNeeded(branch.replaceAll("[+!\\]]", "\\\\$0"));
    }

    /** GitHub would read what follows a dollar and two braces as an expression, whatever the quotes. */
    private static String asInput(String text) {
        return YamlText.quotedIfNeeded(text.replace("${{", "${{ '${{' }}"));
    }
}
