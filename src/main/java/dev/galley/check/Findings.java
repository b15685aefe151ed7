package dev.galley.check;

import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.LinkWords;
import dev.galley.render.core.Output;
import dev.galley.render.core.SourceMap;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What is found in one output, each at the place where it was written. One thread at a time may use it. */
final class Findings {
    final Snapshot site;
    final Output output;
    private final List<Problem> problems;
    private @Nullable Text text;
    private @Nullable SourceMap map;

    Findings(Snapshot site, Output output) {
        this(site, output, new ArrayList<>());
    }

    /** Adds to what has been found. */
    Findings(Snapshot site, Output output, List<Problem> problems) {
        this.problems = problems;
        this.site = site;
        this.output = output;
    }

    Text text() {
        if (text == null) text = new Text(output.path().value(), output.text());
        return text;
    }

    SourceMap map() {
        if (map == null) map = site.map(output, text());
        return map;
    }

    /** Where a URL of the output was written. */
    Optional<Span> placeOf(Reference reference) {
        SitePath path = output.path();
        return path.isCss() || path.isScript() ? site.placeInCode(path, reference) : map().of(reference);
    }

    /** @param message is given the link as its author wrote it, in quotes */
    Problem locate(Reference reference, UnaryOperator<String> message) {
        Optional<Span> place = placeOf(reference);
        String said = message.apply("'" + LinkWords.spelling(place, output.path(), reference.url()) + "'");
        if (place.isPresent()) return place.get().error(said);
        Span url = reference.written().in(text()).span();
        return map().inOutput(url.start(), url.end(), said);
    }

    /** Whether findings of a kind are wanted. Placing one takes time, which a silenced one must not cost. */
    boolean wants(CheckRule rule) {
        return !site.settings().silence().contains(rule.id());
    }

    void add(CheckRule rule, Supplier<Problem> problem) {
        if (wants(rule)) problems.add(rule.apply(problem.get()));
    }

    /** Adds a finding about the characters between two offsets of the output. */
    void add(CheckRule rule, int start, int end, String message) {
        add(rule, () -> map().error(start, end, message));
    }

    void add(CheckRule rule, int offset, String message) {
        add(rule, offset, offset, message);
    }

    /** Adds a finding about a start tag. */
    void add(CheckRule rule, Element element, String message) {
        add(rule, element.sourceRange().startPos(), element.sourceRange().endPos(), message);
    }

    void add(CheckRule rule, Reference reference, UnaryOperator<String> message) {
        add(rule, () -> locate(reference, message));
    }

    List<Problem> problems() {
        return problems;
    }
}
