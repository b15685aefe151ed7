package dev.galley.format;

import dev.galley.markdown.MarkdownTidier;
import dev.galley.render.EditorQueries;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.Optional;

/**
 * A source that can be tidied, with what is known to be untouchable in it.
 *
 * @param bodyStart where its Markdown starts, after any front matter
 * @param untouchable the lines that must stay as they are, counted from 0
 */
record UntidySource(SourceRef file, Text text, int bodyStart, Flavour flavour, BitSet untouchable) {
    /** Returns nothing for a file that is tidy, or is of a kind that is not tidied. */
    static Optional<UntidySource> of(EditorQueries queries, SourceRef file) {
        SitePath path = file.path();
        boolean isCode = queries.catalog().layouts(queries.reads()).runsOwnTheme()
                && (path.isHtml() || path.isCss() || path.isScript())
                && !path.name().contains(".min.");
        boolean isCopied =
                file.isContent() && Glob.anyMatches(queries.site().settings().copy(), path);
        if (!(isCode || path.isAnyMarkdown()) || isCopied) return Optional.empty();
        Text text = queries.text(file);
        int bodyStart = isCode ? 0 : queries.bodyStart(text);
        UntidySource source = new UntidySource(file, text, bodyStart, queries.flavour(), new BitSet());
        if (source.isTidy()) return Optional.empty();
        if (isCode) return Optional.of(source);
        UntidySource guarded = source.keeping(UnprovableLines.preprocessed(text, bodyStart, queries.parsedPart(text)))
                .keeping(UnprovableLines.ofOthersCode(text));
        return guarded.isTidy() ? Optional.empty() : Optional.of(guarded);
    }

    /** The same source, in which the lines that no page shows are untouchable too. */
    UntidySource keepingUnshown(ShownText shown) {
        if (file.path().isAnyMarkdown()) return keeping(UnprovableLines.ofMarkdown(text, bodyStart, shown));
        return file.path().isHtml() ? keeping(UnprovableLines.ofTemplate(text, shown)) : this;
    }

    private UntidySource keeping(BitSet lines) {
        BitSet all = (BitSet) untouchable.clone();
        all.or(lines);
        return new UntidySource(file, text, bodyStart, flavour, all);
    }

    boolean isTidy() {
        return tidied().text.content().equals(text.content());
    }

    UntidySource tidied() {
        if (file.path().isAnyMarkdown()) return tidiedMarkdown();
        String content = text.content();
        if (file.path().isHtml())
            return with(withUntouchableLinesAsTheyWere(MarkupIndenter.indent(content)), untouchable);
        return with(file.path().isCss() ? BracketIndenter.css(content) : BracketIndenter.script(content), untouchable);
    }

    private String withUntouchableLinesAsTheyWere(String indented) {
        String[] written = text.content().split("\n", -1);
        String[] lines = indented.split("\n", -1);
        untouchable.stream().forEach(line -> lines[line] = written[line]);
        return String.join("\n", lines);
    }

    /** One blank line after the front matter stays. */
    private UntidySource tidiedMarkdown() {
        String content = text.content();
        int firstLine = text.lineOf(bodyStart);
        BitSet inBody = untouchable.get(firstLine, Math.max(firstLine, untouchable.length()));
        MarkdownTidier.Lines body =
                MarkdownTidier.tidy(new MarkdownTidier.Lines(content.substring(bodyStart), inBody), flavour);
        boolean hasGap = bodyStart > 0
                && content.startsWith("\n", bodyStart)
                && !body.text().isEmpty()
                && !body.text().startsWith("\n");
        BitSet moved = new BitSet();
        body.untouchable().stream().forEach(line -> moved.set(firstLine + (hasGap ? 1 : 0) + line));
        return with(content.substring(0, bodyStart) + (hasGap ? "\n" : "") + body.text(), moved);
    }

    private UntidySource with(String content, BitSet lines) {
        return new UntidySource(file, new Text(text.file(), content), bodyStart, flavour, lines);
    }
}
