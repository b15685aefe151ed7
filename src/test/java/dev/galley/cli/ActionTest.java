package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.platform.Resources;
import dev.galley.source.git.TestRepository;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the last step of {@code action.yml} as a runner would, in a clone of one commit, with Galley's jar in its cache. */
@Tag("slow")
class ActionTest {
    private static final Path ACTION = Path.of("action.yml");

    @TempDir
    Path folder;

    private TestRepository origin;
    private Path clone;
    private Path programs;

    @BeforeEach
    void start() throws IOException {
        origin = new TestRepository(folder);
        origin.environment.putAll(Map.of(
                "GIT_CONFIG_COUNT", "1", "GIT_CONFIG_KEY_0", "protocol.file.allow", "GIT_CONFIG_VALUE_0", "always"));
        clone = folder.resolve("clone");
        programs = Files.createDirectories(folder.resolve("bin"));
        for (String name : List.of("git", "sh", "id", "mv", "sed", "basename", "uname", "dirname"))
            addProgram(name, TestBrowser.require(name));
        addProgram("java", Path.of(System.getProperty("java.home"), "bin", "java"));
        writeJar(Files.createDirectories(folder.resolve("runner/galley")).resolve("galley.jar"));
    }

    /** A jar that only names the classes under test. */
    private static void writeJar(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        String classes = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" "));
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classes);
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    private void addProgram(String name, Path real) throws IOException {
        addProgram(name, "exec '" + real + "' \"$@\"");
    }

    private void addProgram(String name, String script) throws IOException {
        Path program = Files.writeString(programs.resolve(name), "#!/bin/sh\n" + script + "\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
    }

    private TestSite.Run run(Map<String, String> inputs) throws IOException, InterruptedException {
        if (!Files.exists(clone))
            origin.git(
                    "clone",
                    "-q",
                    "--depth=1",
                    "--recurse-submodules",
                    "--shallow-submodules",
                    origin.root.toUri().toString(),
                    clone.toString());
        List<?> steps = (List<?>) YamlFiles.at(ACTION, "runs", "steps");
        Map<?, ?> step = (Map<?, ?>) steps.get(steps.size() - 1);
        ProcessBuilder shell = new ProcessBuilder(
                        TestBrowser.require("bash").toString(),
                        "--noprofile",
                        "--norc",
                        "-eo",
                        "pipefail",
                        "-c",
                        (String) step.get("run"))
                .directory(clone.toFile());
        Map<String, String> environment = shell.environment();
        environment.clear();
        environment.putAll(origin.environment);
        environment.put("PATH", programs.toString());
        environment.put("RUNNER_TEMP", folder.resolve("runner").toString());
        environment.put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        for (Map.Entry<?, ?> variable : ((Map<?, ?>) step.get("env")).entrySet()) {
            String input = variable.getValue().toString().replaceAll("^\\$\\{\\{ inputs\\.| }}$", "");
            String usual = (String) YamlFiles.at(ACTION, "inputs", input, "default");
            environment.put((String) variable.getKey(), inputs.getOrDefault(input, usual));
        }
        return TestSite.finish(shell);
    }

    @Test
    void fetchesTheHistoryAndInstallsCwebpForASiteThatNeedsThem() throws IOException, InterruptedException {
        String content = "my $site's/content";
        TestRepository inner = new TestRepository(folder.resolve("inner"));
        inner.append("b.md", "# B").commit("2019-09-09T10:00:00Z");
        inner.append("c.md", "# C").commit("2023-01-01T10:00:00Z");
        origin.append(content + "/_galley.toml", "updated = 'git'\n[images]\nformats = ['webp']");
        origin.append(content + "/index.md", "# A\n\n![Hills](hills.jpg)");
        Files.write(origin.file(content + "/hills.jpg"), Resources.bytes("starter/blog/posts/hills.jpg"));
        origin.git("submodule", "-q", "add", inner.root.toUri().toString(), content + "/sub");
        origin.commit("2020-02-02T10:00:00Z");
        origin.append("README", "later").commit("2024-01-01T10:00:00Z");
        addProgram("sudo", "exec \"$@\"");
        addProgram("packaged", TestBrowser.require("cwebp"));
        addProgram("apt-get", "case \"$*\" in install*' webp') mv \"$PATH/packaged\" \"$PATH/cwebp\" ;; esac");

        TestSite.Run run = run(Map.of("content", content, "check", "false"));

        assertThat(run.status()).as(run.out()).isZero();
        assertThat(run.out()).doesNotContain("warning");
        Map<String, String> built = TestSite.read(clone.resolve("_site"));
        assertThat(built.get("index.html")).contains("2 February 2020", ".webp");
        assertThat(built.get("sub/b.html")).contains("9 September 2019");
    }

    @Test
    void aBrokenLinkStopsItAndItSaysHowToLetThatThrough() throws IOException, InterruptedException {
        origin.append("m/mkdocs.yml", "site_name: M", "m/docs/index.md", "# A\n\n[b](gone.md)");
        origin.commit("2020-02-02T10:00:00Z").commit("2021-02-02T10:00:00Z");
        addProgram("apt-get", "echo installing; exit 1");
        Map<String, String> inputs = Map.of("content", "m", "from", "mkdocs", "base-url", "https://a.test/m/");

        TestSite.Run stopped = run(inputs);

        assertThat(stopped.status()).isEqualTo(1);
        assertThat(stopped.out()).contains("gone.md", "::error::", "'broken-link'", "check: false");

        Files.writeString(clone.resolve("m/_galley.toml"), "silence = ['broken-link', 'broken-fragment']");
        TestSite.Run through = run(inputs);

        assertThat(through.status()).as(through.out()).isZero();
        assertThat(through.out()).doesNotContain("installing");
        assertThat(clone.resolve("_site/index.html")).exists();
        assertThat(clone.resolve(".git/shallow")).exists();
    }
}
