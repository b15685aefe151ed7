package dev.galley.markdown.flavour;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;

/** The lines of a block of code that mdBook compiles and does not show. */
final class HiddenLines {
    private static final Pattern OWN_MARK = Pattern.compile("hidelines=([^\\s,]++)");

    private HiddenLines() {}

    static void drop(FencedCodeBlock fence, Map<String, String> marks) {
        String info = requireNonNullElse(fence.getInfo(), "");
        String language = info.split("[\\s,]", 2)[0];
        Matcher own = OWN_MARK.matcher(info);
        String mark = own.find() ? own.group(1) : marks.get(language);
        if (mark == null) return;
        boolean rust = language.equals("rust") && mark.equals("#");
        fence.setLiteral(fence.getLiteral()
                .lines()
                .filter(line -> rust
                        ? !line.strip().equals("#") && !line.stripLeading().startsWith("# ")
                        : !line.stripLeading().startsWith(mark))
                .map(line -> (rust ? line.replaceFirst("^(\\s*+)##", "$1#") : line) + "\n")
                .collect(joining()));
    }
}
