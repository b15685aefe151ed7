package dev.galley.source.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestBrowser;
import dev.galley.graph.Graph;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A repository that the real {@code git} makes and judges, with a home folder of its own. */
public final class TestRepository {
    public final Path root;
    final Path home;
    public final Map<String, String> environment = new HashMap<>();
    private final Path git = TestBrowser.require("git");

    public TestRepository(Path folder) throws IOException {
        root = Files.createDirectories(folder.resolve("repo")).toRealPath();
        home = root.resolveSibling("home");
        environment.put("HOME", home.toString());
        environment.put("GIT_CONFIG_NOSYSTEM", "1");
        git("init", "-q", "--template=", "-b", "main");
    }

    /** Takes paths from the root and what to add to each, in turn. */
    public TestRepository append(String... files) throws IOException {
        for (int i = 0; i < files.length; i += 2) {
            Path file = file(files[i]);
            Files.createDirectories(file.getParent());
            Files.writeString(file, files[i + 1], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return this;
    }

    public Path file(String path) {
        return FileNames.resolve(root, new SitePath(path)).normalize();
    }

    public String git(String... arguments) throws IOException {
        return gitReading(List.of(), arguments);
    }

    /** Runs Git with paths on its input, each ended by a zero. */
    String gitReading(Collection<String> paths, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(git.toString(), "-c", "user.name=a", "-c", "user.email=a@example.org"));
        command.addAll(List.of(arguments));
        Path input = root.resolveSibling("input");
        Path errors = root.resolveSibling("errors");
        Files.writeString(input, paths.stream().map(path -> path + "\0").collect(Collectors.joining()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectInput(input.toFile())
                .redirectError(errors.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        // Status 1 is how check-ignore says that nothing is ignored.
        assertThat(process.onExit().join().exitValue())
                .as(Files.readString(errors))
                .isLessThan(arguments[0].equals("check-ignore") ? 2 : 1);
        return output;
    }

    /** Commits all that has changed, at a time such as {@code 2024-03-01T10:00:00+01:00}. */
    public TestRepository commit(String time) throws IOException {
        environment.put("GIT_COMMITTER_DATE", time);
        git("add", "-A");
        git("commit", "-q", "--allow-empty", "-m", time);
        return this;
    }

    /** Galley's view of a folder of the repository. */
    Project open(String folder) {
        SiteOptions plain = SiteOptions.defaults(file(folder));
        SiteOptions options = new SiteOptions(
                plain.content(),
                plain.templates(),
                plain.working(),
                plain.templateExtensions(),
                Map.of("from", "github"),
                false,
                false,
                Optional.empty(),
                Optional.of(new UserFolders(environment, "Linux")),
                plain.clock());
        Graph graph = Graph.incremental();
        Sources sources = new Sources(graph, options);
        return new Project(graph, sources, new GitRules(graph, sources));
    }

    record Project(Graph graph, Sources sources, GitRules rules) {
        /** The reason, or an empty string. A folder is written with a last slash. */
        String why(String path) {
            SitePath name = new SitePath(path.replaceFirst("/$", ""));
            return graph.read(reads -> rules.whyIgnored(reads, name, path.endsWith("/")))
                    .orElse("");
        }

        List<String> problems() {
            return graph.read(reads -> rules.problems(reads, SitePath.ROOT)).stream()
                    .map(Problem::headline)
                    .toList();
        }

        Project scanned() {
            sources.apply(sources.lookEverywhere());
            return this;
        }
    }
}
