package dev.galley.markdown.flavour;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Icons;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Link;
import org.commonmark.node.Text;

/** {@code :material-check:}. Galley does not have the theme's pictures, so it shows a sign, the icon's name, or nothing. */
public final class MaterialIcon implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.MATERIAL);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline(
                ":", () -> state -> Inlines.parseMatch(state.scanner(), Icons.CODE, found -> new Icon(found.group(1))));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_TEXT, Icon.class, icon -> Inlines.replace(icon, new Text(icon.shown())));
    }

    static final class Icon extends CustomNode {
        private final String name;

        private Icon(String name) {
            this.name = name;
        }

        /** The name shows only where a link, a cell or a pair of brackets would be left empty. A link's title is preferred to it. */
        String shown() {
            boolean bracketed = getPrevious() instanceof Text before
                    && before.getLiteral().endsWith("(")
                    && getNext() instanceof Text after
                    && after.getLiteral().startsWith(")");
            boolean alone = (Inlines.isInLink(this) || getParent() instanceof TableCell)
                    && Inlines.plainText(getParent()).isBlank();
            if (alone && getParent() instanceof Link link) {
                String title = AttributeList.of(link).getOrDefault("title", requireNonNullElse(link.getTitle(), ""));
                if (!title.isBlank()) return title;
            }
            return Icons.sign(name).orElse(bracketed || alone ? Icons.words(name) : "");
        }
    }
}
