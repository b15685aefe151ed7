package dev.galley.site.text;

import dev.galley.site.problem.Fix;

/** New characters for a stretch of a file, with whatever escapes they need there. {@link Text#edit} makes one. */
public record Edit(Span at, String replacement) {
    /** The edit as a remedy. {@code meant} is what it puts there, as a person would say it. */
    public Fix asFix(String meant) {
        return new Fix(meant, at.extent(), replacement);
    }
}
