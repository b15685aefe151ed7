package dev.galley.source.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitRulesTest {
    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void init() throws IOException {
        repository = new TestRepository(folder);
    }

    @Test
    void aTrackedFileAndItsFoldersAreNeverIgnored() throws IOException {
        repository.append(
                ".gitignore",
                "# built\n\nbuild/",
                "site/build/a/kept.md",
                "",
                "site/build/a/new.md",
                "",
                "site/build/b/new.md",
                "");
        repository.git("add", "-f", "site/build/a/kept.md");
        TestRepository.Project project = repository.open("site");
        assertThat(Stream.of("build/", "build/a/", "build/a/kept.md").map(project::why))
                .containsOnly("");
        assertThat(Stream.of("build/a/new.md", "build/b/", "build/b/new.md").map(project::why))
                .containsOnly("../.gitignore:3 ignores it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "**", "/*", "*/", "notes", "/notes/", "notes/**", "notes/site/", "site"})
    void aProjectThatIsIgnoredShowsAllButWhatIsSingledOut(String pattern) throws IOException {
        repository.append(
                ".gitignore",
                "*.key\n/notes/site/pay/\n" + pattern,
                "notes/site/.gitignore",
                "own.md",
                "notes/site/b/c.md",
                "");
        TestRepository.Project project = repository.open("notes/site");
        assertThat(Stream.of("a.md", "b/", "b/c.md").map(project::why)).containsOnly("");
        assertThat(project.why("b/a.key")).isEqualTo("../../.gitignore:1 ignores it");
        assertThat(project.why("pay/a.md")).isEqualTo("../../.gitignore:2 ignores it");
        assertThat(project.why("own.md")).isEqualTo(".gitignore:1 ignores it");
    }

    @Test
    void thePatternThatIgnoresAProjectStillHoldsForNamesInIt() throws IOException {
        repository.append(".gitignore", "private/", "private/a.md", "", "private/private/b.md", "");
        TestRepository.Project project = repository.open("private");
        assertThat(project.why("a.md")).isEmpty();
        assertThat(project.why("private/b.md")).isEqualTo("../.gitignore:1 ignores it");
    }

    @Test
    void anIgnoredProjectWithTrackedFilesShowsOnlyThose() throws IOException {
        repository.append(".gitignore", "*", "site/a.md", "", "site/b.md", "").git("add", "-f", "site/a.md");
        assertThat(repository.open("site").why("a.md")).isEmpty();
        assertThat(repository.open("site").why("b.md")).isNotEmpty();
    }

    /** A comment in a section sends it to JGit's parser. */
    @Test
    void plainSettingsAreReadAsJGitReadsThem() throws IOException {
        List<String> lines = List.of(
                "ignorecase = true",
                "ignorecase = false",
                "ignoreCase = yes",
                "ignorecase = 0",
                "precomposeunicode = true",
                "excludesfile = ~/one",
                "excludesFile = ~/two",
                "excludesfile = \"~/one\"",
                "editor = vi -n");
        repository.append("../home/one", "a.md", "../home/two", "b.md");
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            StringBuilder section = new StringBuilder("[core]\n");
            random.ints(3, 0, lines.size())
                    .forEach(
                            line -> section.append('\t').append(lines.get(line)).append('\n'));
            assertThat(reasonsUnder(section.toString())).as("%s", section).isEqualTo(reasonsUnder(section + "# a\n"));
        }
    }

    private List<String> reasonsUnder(String settings) throws IOException {
        Files.writeString(repository.file(".git/config"), settings);
        return Stream.of("a.md", "A.md", "b.md", "B.md")
                .map(repository.open(".")::why)
                .toList();
    }

    @Test
    void aFolderInNoRepositoryObeysOnlyItsOwnFiles() throws IOException {
        repository.append("../home/.config/git/ignore", "a.md", "../.gitignore", "b.md", "../plain/.gitignore", "c.md");
        Files.write(
                Files.createDirectory(repository.file("../plain/d")).resolve(".gitignore"),
                "é.md\r\n".getBytes(StandardCharsets.UTF_16));
        assertThat(Stream.of("a.md", "b.md", "c.md", "d/é.md").map(repository.open("../plain")::why))
                .containsExactly("", "", ".gitignore:1 ignores it", "d/.gitignore:1 ignores it");
    }

    @Test
    void aWorktreeHasItsOwnIndexAndSettingsAndSharesTheExcludes() throws IOException {
        repository
                .append(".git/info/exclude", "*.md", "../home/own", "*.txt")
                .git("commit", "--allow-empty", "-m", "a");
        repository.git("worktree", "add", "../tree");
        repository.git("config", "extensions.worktreeConfig", "true");
        repository.git("-C", "../tree", "config", "--worktree", "core.excludesFile", "~/own");
        repository.append("../tree/a.md", "").git("-C", "../tree", "add", "-f", "a.md");
        assertThat(Stream.of("a.md", "b.md", "c.txt").map(repository.open("../tree")::why))
                .containsExactly(
                        "",
                        repository.file(".git/info/exclude") + ":1 ignores it",
                        repository.home.resolve("own") + ":1 ignores it");
        assertThat(Stream.of("a.md", "c.txt").map(repository.open("")::why))
                .containsExactly(".git/info/exclude:1 ignores it", "");
    }

    @Test
    void aSubmoduleHasOnlyItsOwnRules() throws IOException {
        repository.append(".gitignore", "lib/\n*.txt", "lib/sub/a.md", "");
        repository.git("-C", "lib/sub", "init");
        repository.git("-C", "lib/sub", "add", "a.md");
        repository.git("-C", "lib/sub", "commit", "-m", "a");
        repository
                .append(".gitmodules", "[submodule \"sub\"]\npath = lib/sub\nurl = ./sub\n")
                .git("add", "-f", ".gitmodules", "lib/sub");
        repository.git("submodule", "absorbgitdirs");
        assertThat(repository.file("lib/sub/.git")).isRegularFile();
        repository.append(".git/modules/sub/info/exclude", "\n*.md");
        TestRepository.Project project = repository.open("");
        assertThat(Stream.of("lib/", "lib/sub/", "lib/sub/a.md", "lib/sub/a.txt")
                        .map(project::why))
                .containsOnly("");
        assertThat(project.why("lib/sub/b.md")).contains("modules/sub/info/exclude:");
        assertThat(repository.open("lib/sub").why("b.md")).contains("modules/sub/info/exclude:");
    }

    @Test
    void inANestedRepositoryWhatEitherIgnoresIsLeftOut() throws IOException {
        repository.append(".gitignore", "*.key\nvendor", "in/a.key", "", "vendor/a.md", "");
        for (String nested : List.of("in", "vendor")) {
            repository.git("-C", nested, "init", "--template=");
            repository.git("-C", nested, "add", ".");
        }
        repository.append("in/.git/info/exclude", "*.txt");
        assertThat(Stream.of("in/a.key", "in/b.key", "in/a.txt", "a.txt", "vendor/a.md")
                        .map(repository.open("")::why))
                .containsExactly(
                        "",
                        ".gitignore:1 ignores it",
                        "in/.git/info/exclude:1 ignores it",
                        "",
                        ".gitignore:2 ignores it");
    }

    @Test
    void theEnvironmentNamesOtherSettings() throws IOException {
        repository.append(
                "../xdg/git/ignore",
                "a",
                "../global",
                "[core]\nexcludesFile = ~/b",
                "../home/b",
                "b",
                "../system",
                "[core]\nignoreCase");
        repository.environment.put("XDG_CONFIG_HOME", repository.file("../xdg").toString());
        assertThat(repository.open("").why("a")).endsWith("ignore:1 ignores it");
        repository.environment.put(
                "GIT_CONFIG_GLOBAL", repository.file("../global").toString());
        repository.environment.put(
                "GIT_CONFIG_SYSTEM", repository.file("../system").toString());
        repository.environment.put("GIT_CONFIG_NOSYSTEM", "0");
        assertThat(repository.open("").why("B")).endsWith("b:1 ignores it");
        repository.environment.putAll(
                Map.of("GIT_CONFIG_COUNT", "1", "GIT_CONFIG_KEY_0", "core.ignorecase", "GIT_CONFIG_VALUE_0", "no"));
        assertThat(repository.open("").why("B")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"split", "cut", "huge", "empty"})
    void withAnIndexThatCannotBeReadThePatternsAloneDecide(String damage) throws IOException {
        repository.append(".gitignore", "a.md", "a.md", "").git("add", "-f", "a.md");
        Path index = repository.file(".git/index");
        byte[] bytes = Files.readAllBytes(index);
        switch (damage) {
            case "split" -> repository.git("update-index", "--split-index");
            case "huge" ->
                Files.write(index, ByteBuffer.wrap(bytes).putInt(8, 30_000_000).array());
            default -> Files.write(index, Arrays.copyOf(bytes, damage.equals("cut") ? 80 : 0));
        }
        TestRepository.Project project = repository.open("");
        assertThat(project.why("a.md")).isEqualTo(".gitignore:1 ignores it");
        assertThat(project.why("b.md")).isEmpty();
        assertThat(project.problems())
                .singleElement()
                .asString()
                .contains("index: warning: Git's index is damaged", "[git]");
    }

    @Test
    void badSettingsAreNamedAndTheRestStillHold() throws IOException {
        repository.append(
                "../home/.gitconfig",
                "[a]\nb = 1\n[alias]\nx = \"open\n[core]\nexcludesFile = ~/own\n[include]\npath = loop\n",
                "../home/loop",
                "[include]\npath = loop\npath = loop\n",
                "../home/own",
                "a.md");
        TestRepository.Project project = repository.open("");
        assertThat(project.why("a.md")).endsWith("own:1 ignores it");
        assertThat(project.problems())
                .anyMatch(line -> line.contains(".gitconfig:3:1: warning: this section"))
                .anyMatch(line -> line.contains("loop: warning: Git's settings include each other"));
    }

    @Test
    void aPointerToNoRepositoryIsNamed() throws IOException {
        repository.append("site/.git", "gitdir: ../gone", "site/.gitignore", "a.md");
        assertThat(repository.open("site").why("a.md")).isNotEmpty();
        assertThat(repository.open("site").problems())
                .singleElement()
                .asString()
                .contains(".git: warning: this file leads to no repository");
    }

    @Test
    void manyStarsTakeNoBacktracking() throws IOException {
        repository.append(".gitignore", "*a".repeat(40) + "*b\n" + "**/a/".repeat(30) + "c");
        TestRepository.Project project = repository.open("");
        assertThat(project.why("a".repeat(200))).isEmpty();
        assertThat(project.why("a".repeat(200) + "b")).isEqualTo(".gitignore:1 ignores it");
        assertThat(project.why("a/".repeat(60) + "d")).isEmpty();
        assertThat(project.why("a/".repeat(60) + "c")).isEqualTo(".gitignore:2 ignores it");
    }

    @Test
    void aScanFollowsEveryFileThatDecides() throws IOException {
        TestRepository.Project project = repository.append("site/a.md", "").open("site");
        assertThat(project.why("a.md")).isEmpty();
        repository.append("../home/.config/git/ignore", "A.md");
        assertThat(project.scanned().why("a.md")).isEmpty();
        repository.append("../home/.gitconfig", "[include]\npath = more");
        assertThat(project.scanned().why("a.md")).isEmpty();
        repository.append("../home/more", "[core]\nignoreCase");
        assertThat(project.scanned().why("a.md")).endsWith("ignore:1 ignores it");
        repository.append(".git/info/exclude", "!a.md");
        assertThat(project.scanned().why("a.md")).isEmpty();
        repository.append(".gitignore", "b.md");
        assertThat(project.scanned().why("a.md")).isEmpty();
        FileTime before = Files.getLastModifiedTime(repository.file(".gitignore"));
        Files.setLastModifiedTime(Files.writeString(repository.file(".gitignore"), "a.md"), before);
        assertThat(project.scanned().why("a.md")).isEqualTo("../.gitignore:1 ignores it");
        repository.git("add", "-f", "site/a.md");
        assertThat(project.scanned().why("a.md")).isEmpty();
        repository.git("rm", "--cached", "site/a.md");
        assertThat(project.scanned().why("a.md")).isEqualTo("../.gitignore:1 ignores it");
        repository.git("-C", "site", "init");
        assertThat(project.scanned().why("a.md")).endsWith("git/ignore:1 ignores it");
        assertThat(project.sources().lookEverywhere().isEmpty()).isTrue();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-in for Git is a shell script")
    void aBuildRunsNoGitAndWritesNothingOfGits() throws IOException, InterruptedException {
        repository.append(
                ".gitignore",
                "*.md",
                "content/a.md",
                "a",
                "content/b.md",
                "b",
                "../home/.gitconfig",
                "",
                "../bin/git",
                "#!/bin/sh\n: > \"$HOME/ran\"\n");
        repository.git("add", "-f", "content/a.md");
        assertThat(repository.file("../bin/git").toFile().setExecutable(true)).isTrue();
        Map<Path, FileTime> before = times(repository.file(".git"), repository.home);
        TestSite site = new TestSite(repository.root);
        ProcessBuilder build = site.process(
                List.of("-Duser.home=" + repository.home), "build", "--from", "obsidian", "content", "docs");
        build.environment().putAll(repository.environment);
        build.environment().put("PATH", repository.file("../bin").toString());
        build.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        build.environment().remove("XDG_CONFIG_HOME");
        TestSite.Run run = TestSite.finish(build);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(TestSite.read(site.docs)).containsKey("a.html").doesNotContainKey("b.html");
        assertThat(times(repository.file(".git"), repository.home)).isEqualTo(before);
    }

    @Test
    void aBuildGivesTheWarningAndSilenceTakesIt() throws IOException {
        repository.append(".git/index", "damaged", "content/a.md", "a");
        TestSite site = new TestSite(repository.root);
        assertThat(site.build("--from", "obsidian").err()).contains("warning: Git's index is damaged");
        site.write("_galley.toml", "silence = [\"git\"]");
        assertThat(site.build("--from", "obsidian"))
                .matches(run -> run.status() == 0 && !run.err().contains("warning"));
    }

    /** A folder's time also tells of a file that was made in it and deleted again. */
    private static Map<Path, FileTime> times(Path... folders) throws IOException {
        Map<Path, FileTime> times = new TreeMap<>();
        for (Path top : folders) {
            try (Stream<Path> all = Files.walk(top)) {
                for (Path path : all.toList()) times.put(path, Files.getLastModifiedTime(path));
            }
        }
        return times;
    }

    @Test
    void aPathThatCannotExistIsJudgedByItsNames() throws IOException {
        TestRepository.Project project =
                repository.append(".gitignore", "*.key").open("");
        assertThat(project.why("a\0b/c.md")).isEmpty();
        assertThat(project.why("a\0b/c.key")).isEqualTo(".gitignore:1 ignores it");
    }

    @Test
    void patternsThatWereJustEmptiedGetAMomentToComeBack() throws IOException {
        TestRepository.Project project =
                repository.append(".gitignore", "a.md", "site/a.md", "").open("site");
        assertThat(project.why("a.md")).isNotEmpty();
        Files.writeString(repository.file(".gitignore"), "");
        assertThat(project.sources().lookEverywhere().looksHalfSaved()).isTrue();
    }

    @Test
    void aPreviewFollowsTheRulesAboveItAndTheIndex() throws Exception {
        TestSite site = new TestSite(repository.root, "a.md", "a", "b.md", "b");
        try (Served served = new Served(site, "--from", "obsidian")) {
            assertThat(served.get("/b.html").statusCode()).isEqualTo(200);
            repository.append(".gitignore", "b.md");
            Await.until(() -> assertThat(served.get("/b.html").statusCode()).isEqualTo(404));
            repository.git("add", "-f", "content/b.md");
            Await.until(() -> assertThat(served.get("/b.html").statusCode()).isEqualTo(200));
            assertThat(served.log()).doesNotContain("polling");
        }
    }
}
