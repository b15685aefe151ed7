package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.site.page.Hold;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The held-back files that some moves would let out, though nobody named them. */
final class LiftedHolds {
    private record Rule(Hold.Reason reason, String why) {}

    private final EditorQueries before;
    private final Moves moves;
    private final Map<Rule, List<SourceRef>> files = new LinkedHashMap<>();

    LiftedHolds(EditorQueries before, Moves moves) {
        this.before = before;
        this.moves = moves;
        moves.targets().forEach((from, to) -> {
            if (showsUnlistedFolder(from, to)) note(from, new Rule(Hold.Reason.NAME, "its name is a hidden one"));
        });
    }

    /** A site of Galley's own lists nothing of a hidden folder, so its files cannot be judged one by one. */
    private boolean showsUnlistedFolder(SourceRef from, SourceRef to) {
        return before.sources().tool(before.reads()).isEmpty()
                && Ignored.path(from.path())
                && !Ignored.path(to.path())
                && before.catalog()
                        .kind(before.reads())
                        .holdOn(before.reads(), to.path().child("*"))
                        .isEmpty()
                && Files.isDirectory(before.sources().pathOf(from));
    }

    /** Notes a file, by its old name, that has a hold before the moves and none after them. */
    void add(SourceRef file, Hold hold) {
        if (moves.targets().containsKey(file)) return;
        boolean isDraftByPath = hold.reason() == Hold.Reason.DRAFT
                && before.catalog().kind(before.reads()).isDraftFile(before.reads(), file.path());
        note(file, new Rule(hold.reason(), isDraftByPath ? "draft_docs makes it a draft" : hold.why()));
    }

    private void note(SourceRef file, Rule rule) {
        files.computeIfAbsent(rule, _ -> new ArrayList<>()).add(file);
    }

    /** Throws a {@link SiteException} with one problem for each rule, since a rule may hold hundreds of files. */
    void refuse() {
        SiteException.throwIfAny(files.entrySet().stream()
                .map(held -> refusal(held.getKey(), held.getValue()))
                .toList());
    }

    private Problem refusal(Rule rule, List<SourceRef> held) {
        SourceRef first = held.getFirst();
        SourceRef moved = moves.after(first);
        String others = held.size() == 1 ? "" : " and " + (held.size() - 1) + " more";
        String remedy = switch (rule.reason()) {
            case NAME, NO_PLACE -> "choose a path that holds it back too, or move each file by its own name";
            default -> "first add a rule that holds back '" + moved.path() + "' too, or take this one out";
        };
        return Problem.error(
                before.sources().display(first),
                "this is held back, since " + rule.why() + ", but the move would let it" + others + " be published: "
                        + remedy);
    }
}
