package dev.galley.check;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is found in one output, each at the source line if that can be told, and else at the output's. */
final class Findings {
    final Snapshot site;
    final Output output;
    private final List<Problem> problems;
    private @Nullable Text text;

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

    /** At an offset in the output. The pieces are what the author may have written there, the likeliest first. */
    Problem locate(int offset, String message, String... pieces) {
        Problem inOutput = text().error(offset, message);
        return site.blameCopy(output, offset, message)
                .or(() -> Stream.concat(
                                Stream.of(pieces),
                                Stream.of(inOutput.sourceLine().strip()))
                        .flatMap(piece -> site.blame(output, piece, message).stream())
                        .findFirst())
                .or(() -> site.blameByText(output, offset, message)
                        .map(problem -> problem.withNote("in the output, this is at " + inOutput.place())))
                .orElseGet(() -> inOutput.withNote("this place is in the output made from " + site.origin(output)));
    }

    /** A URL may have been written as a source's name, as an {@code @@} name, unescaped, or without the base path. */
    Problem locate(Reference reference, String message) {
        String url = reference.url();
        String prefix = site.settings().prefix();
        String bare = url.startsWith(prefix + "/") ? url.substring(prefix.length()) : url;
        String markdown = Urls.path(bare).replaceFirst("\\.html$", ".md") + Urls.suffix(bare);
        String fragment = url.contains("#") ? url.substring(url.indexOf('#') + 1) : "";
        Optional<Page> target = site.target(output.path(), url).flatMap(site::page);
        Optional<String> source = site.page(output.path())
                .flatMap(own -> target.map(page -> Urls.relative(
                                own.source().path(),
                                "/" + Urls.encodePath(page.source().path().value()))
                        + Urls.suffix(url)));
        Optional<String> named = target.flatMap(page -> page.text("link")).map(name -> "@@" + name + Urls.suffix(url));
        String[] pieces = {
            url,
            bare,
            markdown,
            source.orElse(""),
            named.orElse(""),
            Urls.decode(bare),
            Urls.decode(markdown),
            HtmlPage.escape(bare),
        };
        return inQuotedPage(url, message, pieces)
                .orElseGet(() -> locate(
                        reference.offset(),
                        message,
                        Stream.concat(Stream.of(pieces), Stream.of(fragment.isEmpty() ? "" : "#" + fragment))
                                .toArray(String[]::new)));
    }

    /** A list shows a link of another page's from its own folder. It is worded as that page has it, so that it is reported once. */
    private Optional<Problem> inQuotedPage(String url, String message, String[] ownSpellings) {
        List<SourceRef> quoted = output.notes().sources().stream()
                .filter(file -> file.path().isAnyMarkdown()
                        && site.outputOf(file)
                                .filter(page -> !page.equals(output.path()))
                                .isPresent())
                .toList();
        if (quoted.isEmpty()) return Optional.empty();
        SourceRef own = output.notes().sources().get(0);
        if (!quoted.contains(own)
                && Stream.of(ownSpellings)
                        .anyMatch(piece -> site.blame(own, piece, message).line() > 0)) return Optional.empty();
        return site.inSite(output.path(), url).stream()
                .flatMap(rooted -> quoted.stream()
                        .flatMap(file -> Stream.of(Urls.relative(file.path(), rooted), rooted)
                                .flatMap(shown -> Stream.of(
                                                shown,
                                                Urls.decode(shown),
                                                shown.replaceFirst("\\.html(?=$|[#?])", ".md"))
                                        .map(written -> site.blame(
                                                file, written, message.replace("'" + url + "'", "'" + shown + "'"))))))
                .filter(problem -> problem.line() > 0)
                .findFirst();
    }

    void add(CheckRule rule, Problem problem) {
        if (!site.settings().silence().contains(rule.id())) problems.add(rule.apply(problem));
    }

    void add(CheckRule rule, int offset, String message, String... pieces) {
        add(rule, locate(offset, message, pieces));
    }

    void add(CheckRule rule, Reference reference, String message) {
        add(rule, locate(reference, message));
    }

    List<Problem> problems() {
        return problems;
    }

    List<Problem> errorsAsWarnings() {
        return problems.stream()
                .filter(Problem::isError)
                .map(Problem::asWarning)
                .toList();
    }
}
