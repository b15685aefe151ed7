package dev.galley.markdown.page;

import dev.galley.platform.Groups;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code key="value"} arguments that a figure's first line may have in the place of a caption. The offsets are in that line.
 *
 * @param certain false if they may as well be a caption's first words, as in {@code n=5 samples}
 * @param unused what is no part of the caption
 */
record FigureArguments(int captionStart, int captionEnd, boolean certain, List<String> unused) {
    private static final Pattern TITLE_IN_BRACKETS = Pattern.compile("\\[(.*?)](?=\\s*+[\\p{L}_][\\w-]*+=)");

    static Optional<FigureArguments> of(String line, int nameEnd, Figures.Opening opening) {
        int end = opening.captionEnd();
        if (opening.captionStart() >= end) return Optional.empty();
        Matcher brackets = TITLE_IN_BRACKETS.matcher(line).region(nameEnd, end);
        boolean titled = brackets.lookingAt();
        int captionStart = titled ? brackets.start(1) : 0;
        int captionEnd = titled ? brackets.end(1) : 0;
        int at = titled ? brackets.end() : opening.captionStart();
        boolean quoted = false;
        List<String> unused = new ArrayList<>();
        for (Matcher argument = Component.ARGUMENT.matcher(line).region(at, end);
                argument.find();
                at = argument.end()) {
            String key = argument.group(1);
            int value = Groups.first(argument, 2);
            quoted |= argument.end(value) < argument.end();
            if (!titled && (key.equals("title") || key.equals("caption"))) {
                titled = true;
                captionStart = argument.start(value);
                captionEnd = argument.end(value);
            } else unused.add(key);
        }
        if (at == opening.captionStart()) return Optional.empty();
        String rest = line.substring(at, end).stripLeading();
        if (!titled) return Optional.of(new FigureArguments(end - rest.length(), end, quoted, unused));
        if (!rest.isEmpty()) unused.add(rest);
        return Optional.of(new FigureArguments(captionStart, captionEnd, true, unused));
    }
}
