package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.platform.Resources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar and the archive, as they are shipped, outside the checkout. */
class PackagedIT {
    @TempDir
    Path folder;

    private TestSite.Run run(Path directory, Object... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).directory(directory.toFile());
        builder.environment()
                .putAll(Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString(), "LC_ALL", "C"));
        TestSite.Run run = TestSite.finish(builder);
        assertThat(run.status()).as(run.out()).isZero();
        return run;
    }

    @ParameterizedTest
    @CsvSource({"content, _site", "docs, _site", "docs, _site/v2"})
    void theActionPublishesTheSiteAndNotTheRepository(String pages, String output) throws Exception {
        Path repository = folder.resolve("repository");
        new TestSite(repository)
                .write("../" + pages + "/index.md", "# Home", "../mkdocs.yml", "site_name: A", "../secret.py", "");
        if (!pages.equals("content")) Files.deleteIfExists(repository.resolve("content"));
        Files.copy(
                Path.of("target/galley.jar"),
                Files.createDirectories(folder.resolve("galley")).resolve("galley.jar"));
        String action = Files.readString(Path.of("action.yml"));
        String step = action.substring(action.lastIndexOf("run: |") + "run: |".length());
        run(
                repository,
                "env",
                "RUNNER_TEMP=" + folder,
                "CONTENT=",
                "OUTPUT=" + output,
                "BASE_URL=https://me.test/a/",
                "CHECK=true",
                "bash",
                "-eo",
                "pipefail",
                "-c",
                step);
        assertThat(TestSite.read(repository.resolve(output)))
                .containsKey("index.html")
                .doesNotContainKey("secret.py");
    }

    @Test
    void theArchiveRunsFromAnyFolderThroughALinkWithNoNoise() throws Exception {
        Path tools = Path.of(System.getProperty("java.home"), "bin");
        Path unpacked = Files.createDirectory(folder.resolve("with space"));
        String name = "galley-" + Resources.version("galley");
        run(
                unpacked,
                tools.resolve("jar"),
                "xf",
                Path.of("target", name + ".zip").toAbsolutePath());
        Path home = unpacked.resolve(name);
        assertThat(home.resolve("galley.cmd")).exists();

        assertThat(Files.mismatch(home.resolve("galley.jar"), Path.of("target/galley.jar")))
                .as("where the archive's jar differs from this build's")
                .isEqualTo(-1);
        assertThat(home.resolve("licenses/THIRD-PARTY.txt")).content().contains("jinjava", "openhtmltopdf", "katex");
        assertThat(home.resolve("galley").toFile().setExecutable(true)).isTrue();
        Path link = Files.createSymbolicLink(folder.resolve("galley"), folder.relativize(home.resolve("galley")));

        TestSite site = new TestSite(folder.resolve("site"));
        run(site.root, link, "init");
        for (String variable :
                List.of("TZ=Asia/Tokyo", "JAVA_OPTS=-XX:+UseG1GC -Xmx48m", "JAVA_TOOL_OPTIONS=-XX:+UseParallelGC"))
            run(site.root, "env", variable, link, "build", "--version");
        assertThat(folder.resolve("cache/galley").toFile().listFiles())
                .allMatch(cache -> cache.length() > 0)
                .extracting(cache -> cache.getName().replaceFirst(".*\\.", ""))
                .containsExactlyInAnyOrder("aot", "jsa");
        run(site.root, link, "build");
        assertThat(run(site.root, "env", "JAVA_OPTS=-Xlog:class+load", link, "build")
                        .out())
                .as("the classes that the start-up cache brings")
                .contains("dev.galley.maths.Typesetter source: shared")
                .doesNotContain("org.mozilla.", "nu.validator.", "io.javalin.");
        // That cache also holds a few types that Java looked at when it verified others.
        assertThat(run(
                                site.root,
                                tools.resolve("java"),
                                "-Xlog:class+load",
                                "-jar",
                                home.resolve("galley.jar"),
                                "build")
                        .out())
                .as("the classes that a plain build loads")
                .contains("dev.galley.export.Exporter ")
                .doesNotContain(
                        "nu.validator.",
                        "com.google.javascript.",
                        "org.apache.pdfbox.",
                        "io.javalin.",
                        "org.mozilla.",
                        "org.bouncycastle.");
        site.write(
                "_galley.toml",
                "minify = true\nimages = true",
                "a.js",
                "let a = 1;",
                "m.md",
                "---\nlayout: page.html\n---\n$x$\n\n```js\n1\n```\n![s](s.svg) ![p](posts/hills.jpg) ",
                "s.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
        assertThat(run(site.root, link, "build", "--pdf", "--output", "other")
                        .out()
                        .lines())
                .allMatch(line -> line.matches("(Published|Exported|\\d+ new pages,) .*"));
        assertThat(run(site.root, tools.resolve("java"), "-jar", home.resolve("galley.jar"), "check")
                        .out())
                .matches("Checked \\d+ files: no problems.\n");
    }
}
