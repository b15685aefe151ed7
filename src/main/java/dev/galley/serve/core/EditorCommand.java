package dev.galley.serve.core;

import dev.galley.platform.UserFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program that opens a file, such as {@code code -g {file}:{line}}. It is cut into arguments before any name is put in, and no shell sees it. */
public record EditorCommand(List<String> words, UserFolders user, Consumer<String> failures) implements Editor {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"'])++");
    private static final Pattern PLACE = Pattern.compile("\\{(file|line|column)}");

    /** Quotes keep spaces in an argument. Without {@code {file}}, the file comes last. */
    public static EditorCommand parse(String command, UserFolders user, Consumer<String> failures) {
        Stream<String> words = WORD.matcher(command)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*+)\"|'([^']*+)'", "$1$2"));
        return new EditorCommand(
                Stream.concat(words, Stream.of("{file}").filter(last -> !command.contains(last)))
                        .toList(),
                user,
                failures);
    }

    @Override
    public void open(Path file, int line, int column) {
        // Windows runs a batch file, as many editors' commands are, through its shell whatever is asked.
        if (user.isWindows() && file.toString().matches("(?s).*[&|<>^%!\"].*")) {
            failures.accept("Did not open " + file + ": a batch file could take part of its name for a command.");
            return;
        }
        Map<String, String> values =
                Map.of("file", file.toString(), "line", String.valueOf(line), "column", String.valueOf(column));
        List<String> command = words.stream()
                .map(word -> PLACE.matcher(word)
                        .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), ""))))
                .toList();
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getOutputStream()
                    .close();
        } catch (IOException e) {
            failures.accept("Could not run the editor " + command.get(0) + ". Check --editor or GALLEY_EDITOR.");
        }
    }
}
