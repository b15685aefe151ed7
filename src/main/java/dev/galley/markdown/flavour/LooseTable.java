package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.PipeTable;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** A paragraph that is a table to kramdown, which asks for no header and does not count the cells of a rule. */
public final class LooseTable implements Syntax {
    private static final Pattern RULE = Pattern.compile("(?=.*[-=])[-=+|: \\t]++");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.KRAMDOWN);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.document(
                Stage.TOOL_TEXT,
                document -> Inlines.visit(document, node -> {
                    if (node instanceof Paragraph paragraph) replace(paragraph, context.positions());
                }));
    }

    /** kramdown takes any line with a bar for a row. Here it also needs a rule or a bar at the start, since "a | b" alone is seldom meant as a table. */
    private static void replace(Paragraph paragraph, Positions positions) {
        CodeElements.protect(paragraph);
        List<List<Node>> lines = lines(paragraph);
        if (!lines.stream().allMatch(LooseTable::hasBar) || lines.stream().allMatch(LooseTable::isRule)) return;
        boolean opensWithBar =
                lines.get(0).get(0) instanceof Text first && first.getLiteral().startsWith("|");
        if (!opensWithBar && lines.stream().noneMatch(LooseTable::isRule)) return;

        TableBlock table = new TableBlock();
        Node body = new TableBody();
        List<TableRow> rows = new ArrayList<>();
        List<String> rule = List.of();
        for (List<Node> line : lines.subList(0, lines.size() - (isRule(lines.get(lines.size() - 1)) ? 1 : 0))) {
            if (!isRule(line)) {
                rows.add(positions.madeOf(row(line, positions), line.get(0), line.get(line.size() - 1)));
                body.appendChild(rows.get(rows.size() - 1));
            } else if (table.getFirstChild() == null && !rows.isEmpty()) {
                rule = List.of(
                        Inlines.plainText(line.get(0)).replaceFirst("^\\|", "").split("[|+]"));
                table.appendChild(new TableHead());
                rows.forEach(table.getFirstChild()::appendChild);
                Inlines.visit(table, node -> {
                    if (node instanceof TableCell cell) cell.setHeader(true);
                });
            }
        }
        for (TableRow row : rows) {
            Node node = row.getFirstChild();
            for (int column = 0;
                    column < rule.size() && node instanceof TableCell cell;
                    column++, node = node.getNext())
                cell.setAlignment(PipeTable.alignment(rule.get(column).strip()));
        }
        table.appendChild(body);
        table.setSourceSpans(paragraph.getSourceSpans());
        if (!AttributeList.of(paragraph).isEmpty()) AttributeList.attach(table, AttributeList.of(paragraph));
        Inlines.replace(paragraph, table);
    }

    private static List<List<Node>> lines(Paragraph paragraph) {
        List<List<Node>> lines = new ArrayList<>(List.of(new ArrayList<>()));
        for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof SoftLineBreak || node instanceof HardLineBreak) lines.add(new ArrayList<>());
            else if (!(node instanceof AttributeList.Attached))
                lines.get(lines.size() - 1).add(node);
        }
        return lines;
    }

    private static boolean hasBar(List<Node> line) {
        return line.stream()
                .anyMatch(node -> node instanceof Text text && text.getLiteral().contains("|"));
    }

    private static boolean isRule(List<Node> line) {
        return line.size() == 1
                && line.get(0) instanceof Text text
                && RULE.matcher(text.getLiteral()).matches();
    }

    private static TableRow row(List<Node> line, Positions positions) {
        Trace trace = positions.trace();
        TableRow row = new TableRow();
        row.appendChild(new TableCell());
        for (Node node : line) {
            // In "https://a.b|c" the bar was parsed as part of the URL, so such a node is cut like text.
            String typed = node instanceof Verbatim.Rewritten url && !(node instanceof InlineMath.Formula)
                    ? positions.readFrom(node, url.typed())
                    : node instanceof Text text ? positions.literalOf(text) : "";
            if (!(node instanceof Text) && !typed.contains("|")) {
                row.getLastChild().appendChild(node);
                continue;
            }
            String[] pieces = typed.split("\\|", -1);
            for (int i = 0, at = 0; i < pieces.length; at += pieces[i++].length() + 1) {
                if (i > 0) row.appendChild(new TableCell());
                String piece = trace.part(typed, at, at + pieces[i].length());
                if (i > 0) piece = Traced.stripLeading(trace, piece);
                if (i + 1 < pieces.length) piece = Traced.stripTrailing(trace, piece);
                if (!piece.isEmpty()) row.getLastChild().appendChild(new Text(piece));
            }
        }
        for (Node outer : List.of(row.getFirstChild(), row.getLastChild())) {
            if (outer.getFirstChild() == null) outer.unlink();
        }
        return row;
    }
}
