package dev.galley.markdown.core;

import java.util.List;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;

/** {@code - [x] done}. */
public final class TaskList implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(new Trigger('[', (source, at) -> Trigger.charAt(source, at + 2) == ']'), Trigger.ENTITY);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.extension(TaskListItemsExtension.create());
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.extension(TaskListItemsExtension.create());
    }
}
