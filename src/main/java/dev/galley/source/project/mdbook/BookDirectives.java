package dev.galley.source.project.mdbook;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.Line;
import dev.galley.source.project.Inclusion;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Resolves mdBook's directives, such as {@code {{#include file:part}}}, and GitBook's tags. This happens before
 * Markdown is parsed, so they work inside code too.
 */
final class BookDirectives {
    // Matches an escaped directive such as \{{#include a.rs}}, a directive such as {{#include a.rs:2:5}} (groups 1 and
    // 2), or a GitBook tag such as {% hint style="info" %} or {% endhint %} (groups 3 to 5).
    private static final Pattern DIRECTIVE = Pattern.compile(
            "\\\\\\{\\{#[^\\n]{0,500}?}}|\\{\\{\\s*+#(include|rustdoc_include|playground|playpen|title)\\s++([^}]{1,500}+)}}"
                    + "|(?m:^)[ \\t]*+\\{% (end)?(hint|tabs?|code|embed|content-ref|file|stepper|step|columns?)\\b([^%\\n]{0,500}+)%}");
    private static final Pattern ANCHOR = Pattern.compile("ANCHOR(?:_END)?:\\s*+[\\w-]");
    private static final Pattern VALUE = Pattern.compile("(?:style|title|url|src)=\"([^\"]*+)\"");

    private final Inclusion inclusion;

    private BookDirectives(Inclusion inclusion) {
        this.inclusion = inclusion;
    }

    static Optional<Splice> resolve(Reads reads, Sources sources, SitePath path, Text page, int start) {
        BookDirectives directives = new BookDirectives(new Inclusion(reads, sources, page));
        directives.add(path, page, start, page.content().length());
        return Optional.of(directives.inclusion.splice);
    }

    private void add(SitePath path, Text text, int start, int end) {
        Splice splice = inclusion.splice;
        int copied = start;
        for (Matcher found = DIRECTIVE.matcher(text.content()).region(start, end); found.find(); copied = found.end()) {
            splice.copy(text, copied, found.start());
            if (found.group(4) != null) gitBookTag(text, found);
            else if (found.group(1) == null) splice.copy(text, found.start() + 1, found.end());
            else if (!found.group(1).equals("title")) {
                boolean playground = found.group(1).startsWith("play");
                Span directive = text.span(found.start(), found.end());
                String written = found.group(2).strip().split("\\s")[0];
                int nameStart = found.end(2) - found.group(2).stripLeading().length();
                Text file = text.part(nameStart, nameStart + written.split(":", 2)[0].length());
                splice.insert(playground ? "```rust\n" : "", directive);
                include(
                        path,
                        new Inclusion.Directive(directive, written, Inclusion.endingAt(file, " :}")),
                        found.group(1).equals("rustdoc_include"));
                splice.insert(playground ? "\n```" : "", directive);
            }
        }
        splice.copy(text, copied, end);
    }

    /**
     * Includes a file or a part of it. With {@code rustdoc}, an anchor may open again after its end, and the lines that
     * mdBook would hide are left out.
     */
    private void include(SitePath path, Inclusion.Directive directive, boolean rustdoc) {
        String[] parts = directive.written().split(":", 2);
        inclusion.includeBeside(path, directive, (file, text) -> {
            List<Line> lines = select(Line.split(text), parts.length > 1 ? parts[1] : "", rustdoc);
            if (lines.isEmpty()) inclusion.warnOfPart(directive.span(), directive.written());
            for (int i = 0; i < lines.size(); i++)
                add(file, text, lines.get(i).start(), lines.get(i).next() - (i + 1 < lines.size() ? 0 : 1));
        });
    }

    private static List<Line> select(List<Line> lines, String part, boolean everySection) {
        if (part.matches("\\d{1,9}")) return Inclusion.between(lines, part, part);
        if (part.matches("(?:\\d{0,9}:\\d{0,9})?"))
            return Inclusion.between(lines, part.replaceFirst(":.*", ""), part.replaceFirst(".*:", ""));
        String name = "\\s*+" + Pattern.quote(part) + "(?![\\w-])";
        return Inclusion.between(
                        lines, Pattern.compile("ANCHOR:" + name), Pattern.compile("ANCHOR_END:" + name), everySection)
                .stream()
                .filter(line -> !ANCHOR.matcher(line.text()).find())
                .toList();
    }

    /** Translates a GitBook tag: a hint becomes a callout, a tab a folding callout, and an embed or file a link. */
    private void gitBookTag(Text text, Matcher tag) {
        Matcher attribute = VALUE.matcher(tag.group(5));
        String value = attribute.find() ? attribute.group(1) : "";
        int valueStart = tag.start(5) + (value.isEmpty() ? 0 : attribute.start(1));
        Span directive = text.span(tag.end() - tag.group().stripLeading().length(), tag.end());
        boolean ends = tag.group(3) != null;
        if (!ends && tag.group(4).matches("embed|file")) {
            inclusion
                    .splice
                    .insert("[" + value.replaceAll("\\p{Punct}", "\\\\$0") + "](<", directive)
                    .copy(text, valueStart, valueStart + value.length())
                    .insert(">)\n", directive);
            return;
        }
        String made = switch (tag.group(4)) {
            case "hint" -> ends ? ":::" : ":::" + (value.matches("success|warning|danger") ? value : "info");
            case "tab" -> ends ? "::::" : "::::details[" + value + "]";

            case "code" -> ends || value.isEmpty() ? "" : "`" + value + "`\n";
            default -> "";
        };
        inclusion.splice.insert(made, directive);
    }
}
