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
    /** Matches one argument, such as {@code -g} or {@code "My Editor"/run}. */
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"'])++");

    private static final Pattern PLACE = Pattern.compile("\\{(file|line|column)}");

    /**
     * Cuts a command into arguments. Quotes keep spaces inside an argument. If the command has no placeholder for the
     * file, the file is added as the last argument.
     */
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
        // Many editors' commands are batch files, which Windows always runs through its shell.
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
