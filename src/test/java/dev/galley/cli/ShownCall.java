package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** A call of Galley as a document shows it, which can be checked without being run. */
public record ShownCall(String text) {
    /** From the program's name to the end of its command: {@code cd a && galley -v  # why} gives {@code galley -v}. */
    private static final Pattern CALL = Pattern.compile(
            "(?:^|[&|;(])\\s*(?:\\w+=\\S+\\s+)*(?:\\./)?(galley(?![\\w./:-])(?:'[^']*'|\"[^\"]*\"|[^&|;)#>])*)");

    private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

    /** What no command could be: {@code notes/}, {@code README.md}, {@code ~}, or a placeholder such as CONTENT. */
    private static final Pattern PLAINLY_A_PATH = Pattern.compile(".*[/.~].*|[A-Z]+");

    /** The values that a command looks at only once it runs. */
    private static final Map<String, List<String>> CHOICES =
            Map.of("--format", List.of("text", "json"), "--only", List.of("system", "browsers"));

    /** The calls in some lines of shell. */
    public static List<ShownCall> in(String shell) {
        return shell.replace("\\\n", " ")
                .lines()
                .flatMap(line -> CALL.matcher(line).results())
                .map(found -> new ShownCall(found.group(1).strip()))
                .toList();
    }

    /**
     * Fails unless the command, its options and their values are real. Galley takes an unknown first word for a folder,
     * so such a word passes only if it is plainly a path.
     *
     * @param site stands for whichever folders the call names
     */
    public void assertValid(TestSite site) {
        Terminal terminal = new Terminal(new StringWriter(), new StringWriter(), false, Map.of());

        List<String> words = arguments();
        boolean named = !words.isEmpty() && Main.COMMANDS.contains(words.get(0));
        BaseCommand command = Main.command(named ? words.remove(0) : "serve", terminal, site.user());
        // A sentence may name a command without its paths.
        if (named && words.isEmpty()) return;
        try {
            CommandLine.ParseResult parsed = new CommandLine(command).parseArgs(words.toArray(String[]::new));
            // With --help, picocli keeps quiet about the words that it does not know.
            assertThat(parsed.unmatched()).as(text).isEmpty();
            if (!named && parsed.hasMatchedPositional(0))
                assertThat(parsed.matchedPositional(0).originalStringValues().get(0))
                        .as("'%s' names no command. Write a folder with a slash, as in notes/", text)
                        .matches(PLAINLY_A_PATH);
            CHOICES.forEach((option, values) -> {
                if (parsed.hasMatchedOption(option))
                    assertThat(parsed.matchedOption(option).originalStringValues())
                            .as(text)
                            .isSubsetOf(values);
            });
            checkValues(command, terminal, site);
        } catch (CommandLine.ParameterException | WrongCall wrong) {
            throw new AssertionError("'" + text + "': " + wrong.getMessage(), wrong);
        }
    }

    /** The brackets of a synopsis, as in {@code galley init [DIR]}, are dropped. */
    private List<String> arguments() {
        return WORD.matcher(text)
                .results()
                .skip(1)
                .map(word -> word.group().replaceAll("^['\"\\[]+|['\"\\]]+$", ""))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static void checkValues(BaseCommand command, Terminal terminal, TestSite site) {
        if (command instanceof ServeCommand serve) serve.checkOptions();
        if (command instanceof SiteCommand onSite) {
            onSite.site.given = site.content;
            onSite.site.templates = site.content;
            onSite.site.options(terminal, site.user());
        }
    }
}
