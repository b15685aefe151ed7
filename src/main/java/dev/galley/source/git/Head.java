package dev.galley.source.git;

import dev.galley.graph.Reads;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.source.disk.OutsideFiles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;

/**
 * What a working tree has checked out.
 *
 * @param commit empty before the first commit
 * @param cuts the commits at which a shallow clone ends
 */
record Head(Optional<String> commit, Set<String> cuts) {
    /** Notes each file that a commit, a checkout or a fetch may change, before JGit reads it. */
    static Head read(Reads reads, OutsideFiles files, Repository repository) throws IOException {
        files.file(reads, repository.own().resolve(Constants.HEAD));
        files.file(reads, repository.own().resolve("reftable/tables.list"));
        for (String name : List.of("config", "packed-refs", "reftable/tables.list"))
            files.file(reads, repository.shared().resolve(name));
        String shallow =
                files.bytes(reads, repository.shared().resolve("shallow")).orElse("");
        try (var git = ObjectStore.open(repository)) {
            for (Ref ref = git.exactRef(Constants.HEAD); ref != null && ref.isSymbolic(); ref = ref.getTarget())
                files.file(
                        reads,
                        FileNames.resolve(
                                repository.shared(),
                                new SitePath(ref.getTarget().getName())));
            return new Head(
                    Optional.ofNullable(git.resolve(Constants.HEAD)).map(ObjectId::name),
                    shallow.lines().collect(Collectors.toUnmodifiableSet()));
        }
    }
}
