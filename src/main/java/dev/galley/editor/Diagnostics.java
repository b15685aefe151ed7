package dev.galley.editor;

import static java.util.stream.Collectors.joining;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** Tells the editor of the site's problems, file by file, and of the fixes that their messages suggest. */
final class Diagnostics {
    /** Captures both names in a message such as {@code unknown filter 'uper' (did you mean 'upper'?)}. */
    private static final Pattern SUGGESTION = Pattern.compile("'([^']++)'[^']*?\\(did you mean '([^']++)'\\?\\)");

    private static final Pattern QUOTED = Pattern.compile("'([^']++)'");
    private static final Pattern WORD = Pattern.compile("[^\\s\"'()<>\\[\\]{}|=,]++|.");

    private final LanguageClient client;
    private final Documents documents;
    private Map<String, List<Diagnostic>> published = Map.of();
    private Set<String> shownWithoutFile = Set.of();
    private List<Problem> standing = List.of();

    /** What browsers have refused since the last change. */
    private final Set<Problem> refused = new LinkedHashSet<>();

    Diagnostics(LanguageClient client, Documents documents) {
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
        Map<String, List<Diagnostic>> now = new HashMap<>();
        Set<String> withoutFile = new HashSet<>();
        for (Problem problem :
                Stream.concat(standing.stream(), refused.stream()).toList()) {
            Optional<SourceRef> file = documents.named(problem.file());
            if (file.isPresent())
                now.computeIfAbsent(documents.uriOf(file.get()), uri -> new ArrayList<>())
                        .add(diagnostic(problem));
            else if (withoutFile.add(problem.headline()) && !shownWithoutFile.contains(problem.headline()))
                client.showMessage(new MessageParams(
                        problem.isError() ? MessageType.Error : MessageType.Warning, problem.headline()));
        }
        published.keySet().stream()
                .filter(uri -> !now.containsKey(uri))
                .forEach(uri -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
        now.forEach((uri, found) -> {
            if (!found.equals(published.get(uri))) client.publishDiagnostics(new PublishDiagnosticsParams(uri, found));
        });
        published = now;
        shownWithoutFile = withoutFile;
    }

    /**
     * Converts a problem. The range covers a text that the message quotes, if that is written at the problem's place,
     * and otherwise one word.
     */
    private static Diagnostic diagnostic(Problem problem) {
        Position start = Positions.of(problem);
        String rest = problem.sourceLine()
                .substring(Math.min(start.getCharacter(), problem.sourceLine().length()));
        int length = QUOTED.matcher(problem.message())
                .results()
                .map(quoted -> quoted.group(1))
                .filter(rest::startsWith)
                .findFirst()
                .or(() -> WORD.matcher(rest)
                        .results()
                        .map(MatchResult::group)
                        .findFirst()
                        .filter(rest::startsWith))
                .orElse("")
                .length();
        return new Diagnostic(
                new Range(start, new Position(start.getLine(), start.getCharacter() + length)),
                Stream.concat(Stream.of(problem.message()), problem.notes().stream())
                        .collect(joining("\n")),
                problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "galley",
                problem.rule().isEmpty() ? null : problem.rule());
    }

    /** Returns the quick fixes for the problems that start on the given lines. */
    synchronized List<CodeAction> fixes(SourceRef file, String text, Range asked) {
        String uri = documents.uriOf(file);
        return published.getOrDefault(uri, List.of()).stream()
                .filter(found -> found.getRange().getStart().getLine()
                                >= asked.getStart().getLine()
                        && found.getRange().getStart().getLine()
                                <= asked.getEnd().getLine())
                .flatMap(found -> fix(uri, text, found).stream())
                .toList();
    }

    private static Optional<CodeAction> fix(String uri, String text, Diagnostic diagnostic) {
        Matcher suggestion = SUGGESTION.matcher(diagnostic.getMessage());
        if (!suggestion.find()) return Optional.empty();
        String wrong = suggestion.group(1);
        String right = suggestion.group(2);
        if (diagnostic.getCode() != null
                && "broken-link".equals(diagnostic.getCode().getLeft())) {
            // The message names an output from the site's root, where the link may name a source from its own folder.
            wrong = new SitePath(Urls.path(wrong)).name();
            right = Urls.encodePath(
                    new SitePath(wrong).isMarkdown() ? new SitePath(right).stem() + ".md" : new SitePath(right).name());
        }
        int from = Positions.offset(text, diagnostic.getRange().getStart());
        String line = text.substring(from, Positions.lineEnd(text, from));
        int at = line.contains("#" + wrong) ? line.indexOf("#" + wrong) + 1 : line.indexOf(wrong);
        if (at < 0 || wrong.isEmpty()) return Optional.empty();
        CodeAction action = new CodeAction("Change to '" + right + "'");
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(diagnostic));
        action.setEdit(new WorkspaceEdit(Map.of(
                uri, List.of(new TextEdit(Positions.range(text, from + at, from + at + wrong.length()), right)))));
        return Optional.of(action);
    }
}
