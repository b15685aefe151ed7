package dev.galley;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.cli.Main;
import dev.galley.cli.Terminal;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A site in a temporary folder, and the commands that a user would run on it. */
public final class TestSite {
    /** What a command did. Paths in its output are relative to the site's folder. */
    public record Run(int status, String out, String err) {}

    public final Path root;
    public final Path content;
    public final Path docs;

    /** Takes paths below the content folder and their contents, in turn. */
    public TestSite(Path root, String... files) {
        this.root = root;
        content = root.resolve("content");
        docs = root.resolve("docs");
        try {
            Files.createDirectories(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(files);
    }

    public TestSite write(String... files) {
        for (int i = 0; i < files.length; i += 2) write(files[i], files[i + 1].getBytes(UTF_8));
        return this;
    }

    public TestSite write(String name, byte[] bytes) {
        try {
            Files.createDirectories(file(name).getParent());
            Files.write(file(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path file(String name) {
        return FileNames.resolve(content, new SitePath(name)).normalize();
    }

    public UserFolders user() {
        Path home = root.resolve("home");
        return new UserFolders(
                Map.of(
                        "HOME",
                        home.toString(),
                        "XDG_DATA_HOME",
                        home.resolve("data").toString(),
                        "XDG_CACHE_HOME",
                        home.resolve(".cache").toString(),
                        "PATH",
                        System.getenv("PATH")),
                "Linux");
    }

    public Run galley(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(out, err, false, Map.of()),
                user(),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, shorten(out), shorten(err));
    }

    public Run build(String... options) {
        return galley(Stream.concat(Stream.of("build", content, docs), Stream.of(options))
                .toArray());
    }

    public Run check(String... options) {
        return galley(
                Stream.concat(Stream.of("check", content), Stream.of(options)).toArray());
    }

    /** Builds, which must succeed, and gives the export less Galley's own dot files. */
    public Map<String, String> built(String... options) {
        Run run = build(options);
        assertThat(run.status()).as(run.err()).isZero();
        Map<String, String> files = read(docs);
        files.keySet().removeAll(Set.of(".galley-manifest", ".nojekyll", ".gitattributes"));
        return files;
    }

    /** Builds, which must fail, and gives what it said. */
    public String refused(String... options) {
        Run run = build(options);
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).doesNotContain("\tat ", "fault of its own");
        return run.err();
    }

    /** Galley as a process of its own. */
    public ProcessBuilder process(List<String> javaOptions, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
        builder.environment().putAll(user().environment());
        return builder;
    }

    public static Run finish(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), said, said);
    }

    /** Every file under a folder, by its path. */
    public static Map<String, String> read(Path folder) {
        Map<String, String> files = new TreeMap<>();
        if (!Files.exists(folder)) return files;
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList())
                files.put(FileNames.relativize(folder, file).value(), new String(Files.readAllBytes(file), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    public String shorten(Object said) {
        return said.toString().replace(root + "/", "");
    }

    /** As an integrity attribute has it, worked out without Galley's help. */
    public static String sha(int bits, String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-" + bits).digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** Takes a site as one text, in which a line such as {@code -- a/b.md} starts each file. */
    public static TestSite of(Path root, String files) {
        TestSite site = new TestSite(root);
        for (String file : files.substring("-- ".length()).split("(?m)^-- "))
            site.write(file.substring(0, file.indexOf('\n')), file.substring(file.indexOf('\n') + 1));
        return site;
    }

    /** Takes a site as one line, to fit a table: in {@code a.md § one¶two § b.md § three}, each ¶ is a line end. */
    public static TestSite ofLine(Path root, String files) {
        return new TestSite(root, files.replace('¶', '\n').split(" § ", -1));
    }

    /** The paths of an export, less Galley's own assets and its page for missing addresses. */
    public static List<String> own(Map<String, String> built) {
        return built.keySet().stream()
                .filter(path -> !path.startsWith("galley-assets/") && !path.equals("404.html"))
                .toList();
    }
}
