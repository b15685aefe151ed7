package dev.galley.source.git;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;

/**
 * Finds for all files at once the commit that {@code git log -1 -- FILE} finds for each. A file is handed down from a commit to
 * the first parent that has it unchanged, and its last commit is the one with no such parent. Files travel together, so each commit
 * is compared with its parents once, and the walk ends when the last file is placed.
 */
final class HistoryWalk {
    private final RevWalk commits;
    private final Head head;
    private final TreeFilter inFolder;

    /** The files that have reached each commit of the queue. */
    private final Map<RevCommit, Set<String>> arrived = new HashMap<>();
    /** Taking the newest first lets branches join up again. The result does not depend on it, so a wrong clock does no harm. */
    private final Queue<RevCommit> queue = new PriorityQueue<>(
            Comparator.comparingInt(RevCommit::getCommitTime).reversed());

    private final Map<String, OffsetDateTime> dates = new HashMap<>();
    private final Set<String> cutOff = new HashSet<>();

    private HistoryWalk(RevWalk commits, Head head, SitePath folder) {
        this.commits = commits;
        this.head = head;
        inFolder = folder.isRoot() ? TreeFilter.ALL : PathFilter.create(folder.value());
    }

    /** @param folder from the repository's root */
    static History read(Reads reads, Repository repository, Head head, SitePath folder) throws IOException {
        if (head.commit().isEmpty()) return History.EMPTY;
        try (var git = ObjectStore.open(repository);
                RevWalk commits = new RevWalk(git)) {
            commits.setRetainBody(false);
            return new HistoryWalk(commits, head, folder)
                    .from(
                            reads,
                            commits.parseCommit(
                                    ObjectId.fromString(head.commit().get())));
        }
    }

    private History from(Reads reads, RevCommit newest) throws IOException {
        handTo(newest, paths(inFolder, newest));
        while (!queue.isEmpty()) {
            reads.checkCurrent();
            RevCommit commit = queue.remove();
            visit(commit, requireNonNull(arrived.remove(commit)));
        }
        return new History(Map.copyOf(dates), Set.copyOf(cutOff), true);
    }

    private void visit(RevCommit commit, Set<String> files) throws IOException {
        Set<String> unplaced = files;
        for (RevCommit parent : commit.getParents()) {
            commits.parseHeaders(parent);
            Set<String> changed = paths(AndTreeFilter.create(inFolder, TreeFilter.ANY_DIFF), commit, parent);
            changed.retainAll(unplaced);
            for (String file : changed) unplaced.remove(file);
            handTo(parent, unplaced);
            unplaced = changed;
            if (unplaced.isEmpty()) return;
        }
        commits.parseBody(commit);
        if (isCut(commit)) {
            for (String file : unplaced) cutOff.add(History.keyOf(file));
        } else {
            PersonIdent committer = commit.getCommitterIdent();
            OffsetDateTime date = committer.getWhenAsInstant().atOffset(committer.getZoneOffset());
            for (String file : unplaced) dates.put(History.keyOf(file), date);
        }
        commit.disposeBody();
    }

    /** A shallow clone that happens to reach the first commit names that too, though nothing is missing. */
    private boolean isCut(RevCommit commit) {
        return head.cuts().contains(commit.name())
                && RevCommit.parse(commit.getRawBuffer()).getParentCount() > 0;
    }

    private void handTo(RevCommit commit, Set<String> files) {
        if (files.isEmpty()) return;
        Set<String> earlier = arrived.put(commit, files);
        if (earlier == null) queue.add(commit);
        else files.addAll(earlier);
    }

    private Set<String> paths(TreeFilter filter, RevCommit... sides) throws IOException {
        Set<String> paths = new HashSet<>();
        try (TreeWalk trees = new TreeWalk(commits.getObjectReader())) {
            for (RevCommit side : sides) trees.addTree(side.getTree());
            trees.setRecursive(true);
            trees.setFilter(filter);
            while (trees.next()) paths.add(trees.getPathString());
        }
        return paths;
    }
}
