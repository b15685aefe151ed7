package dev.galley.source.git;

import dev.galley.graph.Graph;
import dev.galley.site.path.FileNames;
import dev.galley.source.disk.OutsideFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/**
 * The working tree that a folder lies in.
 *
 * @param mainBranch the remote's default branch, or else the one that is checked out. It is empty if neither is known
 */
public record Checkout(Path root, Optional<String> mainBranch) {
    private static final String ORIGIN = Constants.R_REMOTES + Constants.DEFAULT_REMOTE_NAME + "/";

    public static Optional<Checkout> around(Path folder) {
        Graph graph = Graph.once();
        OutsideFiles files = new OutsideFiles(graph);
        return graph.read(reads -> Repository.around(reads, files, FileNames.real(folder)))
                .map(repository -> new Checkout(repository.root(), mainBranchOf(repository)));
    }

    private static Optional<String> mainBranchOf(Repository repository) {
        try (var git = ObjectStore.open(repository)) {
            Optional<String> ofRemote = branchNamedBy(git.exactRef(ORIGIN + Constants.HEAD), ORIGIN);
            return ofRemote.isPresent() ? ofRemote : branchNamedBy(git.exactRef(Constants.HEAD), Constants.R_HEADS);
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    private static Optional<String> branchNamedBy(@Nullable Ref head, String prefix) {
        if (head == null || !head.isSymbolic()) return Optional.empty();
        String name = head.getTarget().getName();
        return name.startsWith(prefix) ? Optional.of(name.substring(prefix.length())) : Optional.empty();
    }
}
