package dev.galley.site.text;

import dev.galley.site.problem.Fix;

/** New characters for a stretch of a file, with whatever escapes they need there. {@link Text#edit} makes one. */
public record Edit(Span at, String replacement) {
    /** The edit as a remedy. {@code meant} is what it puts there, as a person would say it. */
    public Fix asFix(String meant) {
        return new Fix(meant, at.extent(), replacement);
    }

    /** The shortest edit that turns a file's text into another. */
    public static Edit between(Text old, String now) {
        String content = old.content();
        int most = Math.min(content.length(), now.length());
        int head = 0;
        while (head < most && content.charAt(head) == now.charAt(head)) head++;
        if (head > 0 && Character.isHighSurrogate(content.charAt(head - 1))) head--;
        int tail = 0;
        while (tail < most - head && content.charAt(content.length() - 1 - tail) == now.charAt(now.length() - 1 - tail))
            tail++;
        if (tail > 0 && Character.isLowSurrogate(content.charAt(content.length() - tail))) tail--;
        return new Edit(old.span(head, content.length() - tail), now.substring(head, now.length() - tail));
    }
}
