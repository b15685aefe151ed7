package dev.galley.source.git;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.graph.Superseded;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.disk.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Optional;

/**
 * When each source was last committed, in the repository that it lies in: a submodule's file in the submodule's, and a symbolic
 * link where its target is.
 */
public final class GitDates {
    /** Why a file has no date. */
    public enum Lack {
        NOT_COMMITTED,
        NO_REPOSITORY,
        SHALLOW_CLONE,
        UNREADABLE
    }

    public sealed interface Answer {}

    public record Dated(OffsetDateTime date) implements Answer {}

    /** No date is known. The path is the repository's root, or if there is none the content folder. */
    public record Undated(Lack lack, Path repository) implements Answer {}

    /** The folder of a repository whose files are dated in one walk. */
    private record Scope(Repository repository, SitePath folder) {}

    private final Sources sources;
    private final Rule<Path, Optional<Repository>> repositories;
    private final Rule<Repository, Optional<Head>> heads;
    private final Rule<Scope, History> histories;
    private final Rule<SourceRef, Answer> answers;

    public GitDates(Graph graph, Sources sources) {
        this.sources = sources;
        repositories = graph.rule("repository", (reads, folder) -> Repository.around(reads, sources.outside(), folder));
        heads = graph.rule("git head", this::readHead);
        histories = graph.rule("git history", this::readHistory);
        answers = graph.rule("last commit", this::find);
    }

    public Answer lastCommit(Reads reads, SourceRef source) {
        return answers.get(reads, source);
    }

    private Answer find(Reads reads, SourceRef source) {
        Path content = sources.realContent(reads);
        if (!sources.exists(reads, source)) return new Undated(Lack.NOT_COMMITTED, content);
        Path file = sources.realPath(reads, source);
        Optional<Repository> repository = repositories.get(reads, requireNonNull(file.getParent()));
        if (repository.isEmpty()) return new Undated(Lack.NO_REPOSITORY, content);

        Path root = repository.get().root();
        Path walked = content.startsWith(root) && file.startsWith(content) ? content : root;
        History history = histories.get(reads, new Scope(repository.get(), FileNames.relativize(root, walked)));
        if (!history.isReadable()) return new Undated(Lack.UNREADABLE, root);

        String path = History.keyOf(FileNames.relativize(root, file).value());
        OffsetDateTime date = history.dates().get(path);
        if (date != null) return new Dated(date);
        return new Undated(history.cutOff().contains(path) ? Lack.SHALLOW_CLONE : Lack.NOT_COMMITTED, root);
    }

    private Optional<Head> readHead(Reads reads, Repository repository) {
        try {
            return Optional.of(Head.read(reads, sources.outside(), repository));
        } catch (Superseded e) {
            throw e;
        } catch (IOException | RuntimeException e) {

            return Optional.empty();
        }
    }

    private History readHistory(Reads reads, Scope scope) {
        Optional<Head> head = heads.get(reads, scope.repository());
        if (head.isEmpty()) return History.UNREADABLE;
        try {
            return HistoryWalk.read(reads, scope.repository(), head.get(), scope.folder());
        } catch (Superseded e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // A fetch may bring what is missing.
            sources.outside().file(reads, scope.repository().own().resolve("FETCH_HEAD"));
            return History.UNREADABLE;
        }
    }
}
