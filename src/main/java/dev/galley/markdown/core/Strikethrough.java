package dev.galley.markdown.core;

import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;

/** {@code ~~deleted~~}. One tilde on each side is text. */
public final class Strikethrough implements Syntax {
    private static final Extension EXTENSION =
            StrikethroughExtension.builder().requireTwoTildes(true).build();

    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("~~"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.extension(EXTENSION);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.extension(EXTENSION);
    }
}
