package dev.galley.source.git;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.source.disk.OutsideFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A repository that has a workflow which runs Galley, as it is seen from a folder in it. */
public final class PublishingRepository {
    /** Matches a line that uses Galley's action or runs its command, such as {@code - uses: me/galley@main}. */
    private static final Pattern RUNS_GALLEY =
            Pattern.compile("(?im)^[^#\\r\\n]*(?:uses:.*/galley[\\w.-]*@|\\bgalley(?:\\.jar)? +build\\b)");

    private final SitePath folder;
    private final TrackedFiles tracked;

    private PublishingRepository(SitePath folder, TrackedFiles tracked) {
        this.folder = folder;
        this.tracked = tracked;
    }

    public static Optional<PublishingRepository> around(Path realFolder) {
        Graph graph = Graph.once();
        OutsideFiles files = new OutsideFiles(graph);
        return graph.read(reads -> Repository.around(reads, files, realFolder)
                .filter(repository -> hasWorkflow(reads, files, repository))
                .map(repository -> new PublishingRepository(
                        FileNames.relativize(repository.root(), realFolder),
                        TrackedFiles.read(reads, files, repository))));
    }

    private static boolean hasWorkflow(Reads reads, OutsideFiles files, Repository repository) {
        File[] workflows =
                repository.root().resolve(".github/workflows").toFile().listFiles(File::isFile);
        return workflows != null
                && Stream.of(workflows)
                        .flatMap(workflow -> files.bytes(reads, workflow.toPath()).stream())
                        .anyMatch(text -> RUNS_GALLEY.matcher(text).find());
    }

    /** Whether Git tracks a file below the folder, or the submodule that holds it. If the index cannot be read, it may. */
    public boolean tracks(SitePath file) {
        return tracked.problem().isPresent()
                || Stream.iterate(folder.child(file.value()), path -> !path.isRoot(), SitePath::parent)
                        .flatMap(path -> path.spellings().stream())
                        .anyMatch(path -> tracked.has(GitBytes.of(path.value())));
    }
}
