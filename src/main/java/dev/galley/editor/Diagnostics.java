package dev.galley.editor;

import static java.util.stream.Collectors.joining;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Fix;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.services.LanguageClient;

/** Tells the editor of the site's problems, file by file, and of their fixes. */
final class Diagnostics {
    /** The problems of one file that have a fix, and the text that the file had when they were published. */
    private record Fixable(String text, List<Problem> problems) {}

    private static final Pattern WORD = Pattern.compile("[^\\s\"'()<>\\[\\]{}|=,]++|.");

    private final LanguageClient client;
    private final Documents documents;
    private final Function<SourceRef, Optional<Text>> texts;
    private Map<SourceRef, Fixable> fixable = Map.of();
    private Map<String, List<Diagnostic>> published = Map.of();
    private Set<String> shownWithoutFile = Set.of();
    private List<Problem> standing = List.of();

    /** What browsers have refused since the last change. */
    private final Set<Problem> refused = new LinkedHashSet<>();

    /** @param texts gives a source as the site now reads it, or nothing if it cannot be read */
    Diagnostics(LanguageClient client, Documents documents, Function<SourceRef, Optional<Text>> texts) {
        this.texts = texts;
        this.client = client;
        this.documents = documents;
    }

    synchronized void setStanding(List<Problem> problems) {
        standing = problems;
        publish();
    }

    synchronized void addRefused(Problem problem) {
        if (refused.size() < Limits.DEPTH && refused.add(problem)) publish();
    }

    synchronized void clearRefused() {
        refused.clear();
    }

    private void publish() {
        Map<String, List<Problem>> byFile = Stream.concat(standing.stream(), refused.stream())
                .collect(Collectors.groupingBy(Problem::file, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<Diagnostic>> now = new HashMap<>();
        List<Problem> withoutFile = new ArrayList<>();
        fixable = new HashMap<>();
        byFile.forEach((name, problems) -> {
            SourceRef file = documents.named(name).orElse(null);
            if (file == null) {
                withoutFile.addAll(problems);
                return;
            }
            List<Diagnostic> ofFile = now.computeIfAbsent(documents.uriOf(file), uri -> new ArrayList<>());
            problems.forEach(problem -> ofFile.add(diagnostic(problem)));
            keepFixes(file, problems);
        });
        showOnce(withoutFile);
        published.keySet().stream()
                .filter(uri -> !now.containsKey(uri))
                .forEach(uri -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
        now.forEach((uri, found) -> {
            if (!found.equals(published.get(uri))) client.publishDiagnostics(new PublishDiagnosticsParams(uri, found));
        });
        published = now;
    }

    private void keepFixes(SourceRef file, List<Problem> problems) {
        List<Problem> withFix =
                problems.stream().filter(problem -> problem.fix().isPresent()).toList();
        if (!withFix.isEmpty())
            texts.apply(file).ifPresent(text -> fixable.put(file, new Fixable(text.content(), withFix)));
    }

    private void showOnce(List<Problem> problems) {
        Set<String> shown = new HashSet<>();
        for (Problem problem : problems) {
            if (shown.add(problem.headline()) && !shownWithoutFile.contains(problem.headline()))
                client.showMessage(new MessageParams(
                        problem.isError() ? MessageType.Error : MessageType.Warning, problem.headline()));
        }
        shownWithoutFile = shown;
    }

    /** The extent of a problem. If only its start is known, it is the word there, so that the editor shows something. */
    private static Range range(Problem problem) {
        Extent extent = problem.extent();
        Range range = Positions.range(extent);
        String line = problem.sourceLine();
        int skipped = Problem.quoteStart(extent);
        if (!extent.isEmpty() || extent.character() - skipped >= line.length()) return range;
        Matcher word = WORD.matcher(line).region(extent.character() - skipped, line.length());
        if (word.lookingAt()) range.setEnd(new Position(extent.line(), skipped + word.end()));
        return range;
    }

    private static Diagnostic diagnostic(Problem problem) {
        return new Diagnostic(
                range(problem),
                Stream.concat(Stream.of(problem.message()), problem.notes().stream())
                        .collect(joining("\n")),
                problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "galley",
                problem.rule().isEmpty() ? null : problem.rule());
    }

    /**
     * Returns the quick fixes for the problems that touch the given lines. A fix says where it goes by line and column,
     * so there are none for a text that has changed since its problems were found.
     */
    synchronized List<CodeAction> fixes(SourceRef file, Text text, Range asked) {
        Fixable known = fixable.get(file);
        if (known == null || !known.text.equals(text.content())) return List.of();
        return known.problems.stream()
                .filter(problem ->
                        problem.extent().endLine() >= asked.getStart().getLine()
                                && problem.extent().line() <= asked.getEnd().getLine())
                .filter(problem -> quotesItsLine(problem, text))
                .map(problem -> action(documents.uriOf(file), problem))
                .toList();
    }

    /** A key may have been pressed between the finding of a problem and its publishing. */
    private static boolean quotesItsLine(Problem problem, Text text) {
        return text.content()
                .startsWith(
                        problem.sourceLine(),
                        text.lineStart(problem.extent().line()) + Problem.quoteStart(problem.extent()));
    }

    private static CodeAction action(String uri, Problem problem) {
        Fix fix = problem.fix().orElseThrow();
        CodeAction action = new CodeAction("Change to '" + fix.meant() + "'");
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(diagnostic(problem)));
        action.setEdit(new WorkspaceEdit(
                Map.of(uri, List.of(new TextEdit(Positions.range(fix.at()), fix.replacement())))));
        return action;
    }
}
