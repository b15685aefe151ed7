package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import java.util.Map;
import org.commonmark.node.Image;
import org.commonmark.node.Text;

/** Obsidian's {@code ![words|300](photo.jpg)}. */
public final class VaultImageSize implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.VAULT);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Image.class, VaultImageSize::takeSize);
    }

    private static void takeSize(Image image) {
        if (!(image.getLastChild() instanceof Text alt)
                || !alt.getLiteral().matches("(?:.*\\|)?\\d{1,5}(?:x\\d{1,5})?")) return;
        int bar = alt.getLiteral().lastIndexOf('|');
        AttributeList.attach(
                image, Map.of("width", alt.getLiteral().substring(bar + 1).split("x")[0]));
        alt.setLiteral(alt.getLiteral().substring(0, Math.max(0, bar)));
    }
}
