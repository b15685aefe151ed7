package dev.galley.cli;

import dev.galley.site.settings.SiteOptions;
import dev.galley.source.kind.MasterDocument;
import dev.galley.source.kind.MasterDocumentEditor;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code implode} and {@code explode}. */
abstract class MasterDocumentCommand extends BaseCommand {
    @Command(description = "Move a master document's pages into it.", footer = "  galley implode manual")
    static final class Implode extends MasterDocumentCommand {
        Implode(Terminal terminal) {
            super(terminal, MasterDocumentEditor::implode, "into");
        }
    }

    @Command(description = "Move a master document's pages out to include/.", footer = "  galley explode manual")
    static final class Explode extends MasterDocumentCommand {
        Explode(Terminal terminal) {
            super(terminal, MasterDocumentEditor::explode, "out of");
        }
    }

    private final Function<MasterDocumentEditor, MasterDocumentEditor.Result> move;
    private final String direction;

    @Parameters(
            arity = "0..1",
            paramLabel = "CONTENT",
            description = "The folder with master-doc.txt (default: content).")
    Path content = Path.of("content");

    private MasterDocumentCommand(
            Terminal terminal, Function<MasterDocumentEditor, MasterDocumentEditor.Result> move, String direction) {
        super(terminal);
        this.move = move;
        this.direction = direction;
    }

    @Override
    int run() {
        SiteArguments.requireFolder(content);
        SiteOptions options = SiteOptions.defaults(content);
        StoppedRun.clearUp(options, terminal);
        MasterDocumentEditor.Result result = move.apply(new MasterDocumentEditor(options));
        terminal.problems(result.warnings());
        terminal.say("Moved " + Terminal.count(result.moved(), "page") + " " + direction + " "
                + content.resolve(MasterDocument.FILE.path().value()) + ".");
        return Main.OK;
    }
}
