package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.scaffold.NewPage;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Start a dated draft, and print its path.",
        footer = {"  galley new \"Rye: a story\"", "  galley new \"Moss\" --in content/notes"})
final class NewCommand extends BaseCommand {
    private final UserFolders user;

    @Parameters(index = "0", paramLabel = "TITLE", description = "The page's title, in quotes.")
    String title = "";

    @Option(
            names = "--in",
            order = 0,
            paramLabel = "FOLDER",
            description = "Where to put it (default: with the pages of the first list).")
    @Nullable
    Path folder;

    @Option(
            names = "--content",
            order = 1,
            paramLabel = "CONTENT",
            description = "The content folder (default: content, or else the project here).")
    @Nullable
    Path content;

    @Mixin
    SiteArguments site = new SiteArguments();

    NewCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    /**
     * Whether a call that {@code serve} would also take is plainly for a new page. A title of one word cannot be told from an
     * OUTPUT.
     *
     * @param words all of the call's, with the command's name
     */
    static boolean isPlainlyMeant(List<String> words, Terminal terminal, UserFolders user) {
        List<String> arguments = new ArrayList<>(words);
        arguments.remove("new");
        NewCommand command = new NewCommand(terminal, user);
        if (!OptionParser.accepts(command, arguments) || arguments.contains("--help")) return false;
        if (command.title.contains(" ") && !new File(command.title).isDirectory()) return true;
        terminal.notice(
                "There is a folder named new, so it is served. To start a page of this title, add --content or --in.");
        return false;
    }

    @Override
    int run() {
        if (title.isBlank()) throw new WrongCall("the title is empty");
        if (title.indexOf('\uFFFD') >= 0)
            throw new WrongCall(
                    "the title has characters that this terminal's encoding did not pass on", "Set it to UTF-8.");
        if (content != null) SiteArguments.requireFolder(content);
        Path top = site.topAround(content);
        SiteOptions options = site.options(terminal, user, top, Optional.ofNullable(content));
        StoppedRun.clearUp(options, terminal);
        Site opened = Site.once(options);
        Optional<SitePath> chosen = Optional.ofNullable(folder).map(given -> inContent(opened, given));
        NewPage page = NewPage.write(opened, title, chosen, now(options.clock()));
        terminal.result(
                top.toString().isEmpty()
                        ? page.file()
                        : fromHere(Path.of(page.file())).toString());
        page.notes().forEach(terminal::notice);
        return Main.OK;
    }

    private static Path fromHere(Path path) {
        Path here = FileNames.real(Path.of(""));
        return here.relativize(here.resolve(path).normalize());
    }

    /** A time that was given is read in UTC, and is written so, or its day could change with the machine. */
    private static OffsetDateTime now(InstantSource clock) {
        ZoneId zone = clock.equals(InstantSource.system()) ? ZoneId.systemDefault() : ZoneOffset.UTC;
        return OffsetDateTime.ofInstant(clock.instant(), zone);
    }

    private static SitePath inContent(Site site, Path folder) {
        if (Files.isRegularFile(folder)) throw new WrongCall(folder + " is a file, and --in takes a folder");
        Path content = site.options().content();
        Path real = FileNames.real(folder);
        if (real.startsWith(FileNames.real(content))) return FileNames.relativize(FileNames.real(content), real);
        boolean isPlainName = !folder.isAbsolute() && !folder.normalize().startsWith("..");
        throw new WrongCall(
                folder + " is not in the content folder, " + content,
                isPlainName
                        ? "Paths start from the current folder, as in '--in "
                                + content.resolve(folder).normalize() + "'."
                        : "");
    }
}
