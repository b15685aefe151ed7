package dev.galley.source.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Holds Galley to {@code git check-ignore}. A longer run takes {@code -Dgalley.repositories=2000}. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the names hold characters that Windows forbids")
class GitAgreementTest {
    private static final String[] NAME_PARTS = {
        "a", "a", "a", "b", "b", "ab", "A", "B", ".md", ".md", "1", "-", " ", "é", "]", "[", "*", "\\", "!", "#"
    };
    private static final String[] PLAIN_PARTS = {"a", "a", "b", "ab", "A", ".md", "1", "-", "*", "*", "/", "/"};
    private static final String[] GLOB_PARTS = {
        "a",
        "a",
        "b",
        "A",
        ".md",
        "*",
        "*",
        "*",
        "*",
        "?",
        "/",
        "/",
        "/**/",
        "/**",
        "**",
        "***",
        " ",
        "\\ ",
        "\t",
        "\\",
        "\\*",
        "\\a",
        "\\A",
        "\\/",
        "é",
        "#",
        "\\#",
        "\\!",
        "[",
        "]",
        "*a*b*a*b*a*b*"
    };
    private static final String[] SET_PARTS = {
        "a",
        "b",
        "A",
        "a-c",
        "A-B",
        "b-a",
        "-",
        "-",
        "]",
        "[",
        "\\]",
        "\\",
        "^",
        "!",
        "/",
        "é",
        "*",
        " ",
        "[:alpha:]",
        "[:digit:]",
        "[:upper:]",
        "[:lower:]",
        "[:punct:]",
        "[:space:]",
        "[:alnum:]",
        "[:word:]",
        "[:",
        ":"
    };

    /** Where two stars follow a plain start, as in {@code a**}, the releases of Git differ among themselves. */
    private static final Pattern UNSETTLED = Pattern.compile("[^*?\\[\\\\]*[^*?\\[\\\\/]\\*\\*.*");

    @TempDir
    Path folder;

    @Test
    void givesGitsVerdictAndLineInRandomRepositories() throws IOException {
        int ignored = 0;
        int kept = 0;
        for (int seed = 0; seed < Integer.getInteger("galley.repositories", 120); seed++) {
            for (String reason : compare(seed)) {
                if (reason.isEmpty()) kept++;
                else ignored++;
            }
        }
        assertThat(ignored).isGreaterThan(1000);
        assertThat(kept).isGreaterThan(1000);
    }

    private List<String> compare(int seed) throws IOException {
        Random random = new Random(new Random(seed).nextLong());
        TestRepository repository = new TestRepository(folder.resolve("r" + seed));
        String project = pick(random, "", "", "a/", "a/B/");
        Set<String> paths = new TreeSet<>();
        grow(random, repository, project, 3, paths);
        Map<String, String> rules = randomRules(random, project, paths);
        for (Map.Entry<String, String> file : rules.entrySet()) repository.append(file.getKey(), file.getValue());
        List<String> tracked = paths.stream()
                .filter(path -> !path.endsWith("/") && random.nextInt(12) == 0)
                .toList();
        repository.append(project + "tracked", "");
        repository.gitReading(
                tracked, "update-index", "--add", "--index-version", pick(random, "2", "3", "4"), "-z", "--stdin");
        repository.git("add", "-f", "--intent-to-add", project + "tracked");

        List<String> asked =
                paths.stream().map(path -> path.replaceFirst("/$", "")).toList();
        String[] fields = repository
                .gitReading(asked, "check-ignore", "--no-index", "-v", "-n", "-z", "--stdin")
                .split("\0");
        TestRepository.Project galley = repository.open(project);
        List<String> reasons = new ArrayList<>();
        for (String path : paths) {
            int at = reasons.size() * 4;
            boolean isTracked =
                    tracked.stream().anyMatch(file -> path.endsWith("/") ? file.startsWith(path) : file.equals(path));
            boolean isIgnored = !isTracked && !fields[at].isEmpty() && !fields[at + 2].startsWith("!");
            String expected = isIgnored
                    ? repository.root.resolve(fields[at]).normalize() + ":" + fields[at + 1] + " ignores it"
                    : "";
            String reason = galley.why(path.substring(project.length()));
            assertThat(
                            reason.isEmpty()
                                    ? ""
                                    : repository
                                            .file(project)
                                            .resolve(reason)
                                            .normalize()
                                            .toString())
                    .as("seed %d: '%s', which Git matches with '%s', under %s", seed, path, fields[at + 2], rules)
                    .isEqualTo(expected);
            reasons.add(reason);
        }
        assertThat(galley.problems()).isEmpty();
        return reasons;
    }

    private static void grow(Random random, TestRepository repository, String folder, int depth, Set<String> paths)
            throws IOException {
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < 7; i++) {
            boolean isFolder = depth > 1 && i < 3;
            String name = isFolder
                    ? pick(random, "a", "b", "ab", "A", "a.md", "1")
                    : pick(random, NAME_PARTS) + RandomText.of(random, 2, NAME_PARTS);
            if (!taken.add(name.toLowerCase(Locale.ROOT))) continue;
            paths.add(folder + name + (isFolder ? "/" : ""));
            if (isFolder) grow(random, repository, folder + name + "/", depth - 1, paths);
            else repository.append(folder + name, "");
        }
    }

    private static Map<String, String> randomRules(Random random, String project, Set<String> paths) {
        Map<String, String> rules = new TreeMap<>();
        List<String> places = new ArrayList<>(List.of(
                ".gitignore",
                project + ".gitignore",
                ".git/info/exclude",
                "../home/.config/git/ignore",
                "../home/one",
                "../home/two"));
        if (!project.isEmpty()) places.add("a/.gitignore");
        paths.stream()
                .filter(path -> path.endsWith("/") && random.nextInt(3) == 0)
                .forEach(path -> places.add(path + ".gitignore"));
        for (String place : places) {
            StringBuilder lines = new StringBuilder(pick(random, "", "", "", "\uFEFF"));
            for (int left = random.nextInt(5); left > 0; left--)
                lines.append(randomPattern(random)).append(pick(random, "\n", "\n", "\r\n"));
            rules.put(place, lines + randomPattern(random));
        }
        for (String place : List.of(".git/config", "../home/.gitconfig", "../home/.config/git/config"))
            rules.put(place, randomSettings(random, true));
        rules.put("../home/included", randomSettings(random, false));
        return rules;
    }

    private static String randomPattern(Random random) {
        StringBuilder glob = new StringBuilder(pick(random, "", "", "", "/", "**/"));
        boolean plain = random.nextInt(3) == 0;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            if (plain) glob.append(pick(random, PLAIN_PARTS));
            else if (random.nextInt(3) > 0) glob.append(pick(random, GLOB_PARTS));
            else
                glob.append(pick(random, "[", "[", "[!", "[^"))
                        .append(RandomText.of(random, 3, SET_PARTS))
                        .append(']');
        }
        if (UNSETTLED.matcher(glob).matches()) return "";
        return pick(random, "", "", "!") + glob + pick(random, "", "", "", "", "/", " ");
    }

    private static String randomSettings(Random random, boolean mayInclude) {
        String keys = RandomText.of(
                random,
                2,
                "[core]\n\tignorecase = true\n",
                "[core]\r\nignoreCase\r\n",
                "[Core] ignorecase = off ; why\n",
                "[core]\nignorecase =\n",
                "[core]\nignorecase = 2\n",
                "[core]\n\texcludesFile = ~/one\n",
                "[core] excludesfile = \"~/t\"\\\nwo # why\n",
                "[core]\nexcludesFile = ../home/two\n",
                "[core]\nexcludesFile =\n",
                "[core \"other\"]\nexcludesFile = ~/one\n",
                "[alias]\na = \"b\\\n[core]\"\n");
        if (!mayInclude) return keys;
        String header = pick(
                random,
                "include",
                "includeIf \"gitdir:repo/\"",
                "includeIf \"gitdir:~/\"",
                "includeIf \"gitdir/i:R[d-f]PO/.git\"",
                "includeIf \"gitdir:REPO/\"",
                "includeIf \"onbranch:ma*\"",
                "includeIf \"onbranch:other\"",
                "includeIf \"hasconfig:remote.*.url:https://example.org/**\"");
        String include = random.nextBoolean()
                ? ""
                : "[" + header + "]\npath = " + pick(random, "~/included", "included", "../../included") + "\n";
        String remote = pick(random, "", "[remote \"a\"]\nurl = https://example.org/a/b\n");
        return (random.nextBoolean() ? keys + include : include + keys) + remote;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
