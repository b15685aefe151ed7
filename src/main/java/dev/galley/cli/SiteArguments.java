package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;

import dev.galley.export.Exporter;
import dev.galley.platform.EnumNames;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.FileNames;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.settings.Tool;
import dev.galley.source.project.ProjectTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say what the site is. */
class SiteArguments {

    @Option(
            names = "--from",
            order = 49,
            paramLabel = "KIND",
            description = "Read mkdocs, mdbook, jekyll, obsidian or github.")
    @Nullable
    String from;

    /** See {@link ContentChoice#isSelfContained}. It is set by {@code options}. */
    boolean isSelfContained;

    @Option(
            names = {"-w", "--working-file-regex"},
            order = 50,
            paramLabel = "REGEX",
            description = "Names that are used but not published (default: _.*).")
    String working = SiteOptions.WORKING;

    @Option(
            names = {"-t", "--template-extension"},
            order = 51,
            paramLabel = "EXT",
            description = "Rendered by Jinja; repeatable (default: .html .xml .txt).")
    List<String> extensions = new ArrayList<>();

    @Option(
            names = "--templates",
            order = 52,
            paramLabel = "DIR",
            description = "Layouts (default: templates beside CONTENT).")
    @Nullable
    Path templates;

    @Option(names = "--base-url", order = 53, paramLabel = "URL", description = "Where the site is published.")
    @Nullable
    String baseUrl;

    @Option(names = "--drafts", order = 54, paramLabel = "MODE", description = "unlisted or omit.")
    @Nullable
    String drafts;

    @Option(names = "--html", order = 55, paramLabel = "MODE", description = "as-written, pretty or minified.")
    @Nullable
    String html;

    @Option(names = "--pdf", order = 56, description = "Also make manual.pdf.")
    boolean pdf;

    @Option(names = "--devmode", order = 57, description = "Show each page's source file, link name and URL.")
    boolean devmode;

    @Option(
            names = "--as-of",
            order = 58,
            paramLabel = "DATE",
            description = "The time to take for now (default: SOURCE_DATE_EPOCH, or the clock).")
    @Nullable
    String asOf;

    /** @param here where to look if no content is given */
    SiteOptions options(Terminal terminal, UserFolders user, Path here, Optional<Path> given) {
        ContentChoice chosen = ContentChoice.of(
                here,
                given,
                Optional.ofNullable(from)
                        .map(name -> Tool.valueOf(
                                choice("--from", name, Tool.values()).toUpperCase(Locale.ROOT))));
        if (!chosen.note().isEmpty()) terminal.notice(chosen.note());
        Path content = chosen.folder();
        isSelfContained = chosen.isSelfContained();
        if (templates != null && !Files.isDirectory(templates))
            throw new WrongCall("there is no templates folder " + templates);
        Map<String, String> overrides = new HashMap<>();
        if (baseUrl != null && !Settings.isBaseUrl(baseUrl))
            throw new WrongCall("--base-url must be a full URL, such as https://me.github.io/notes/");
        chosen.from().ifPresent(tool -> overrides.put("from", EnumNames.spelling(tool)));
        if (baseUrl != null) overrides.put("base_url", baseUrl);
        if (drafts != null) overrides.put("drafts", choice("--drafts", drafts, Settings.Drafts.values()));
        if (html != null) overrides.put("html", choice("--html", html, Settings.Html.values()));
        Set<String> dotted = extensions.stream()
                .map(extension -> extension.toLowerCase(Locale.ROOT).replaceFirst("^\\.?", "."))
                .collect(Collectors.toSet());
        try {
            return new SiteOptions(
                    content,
                    // A templates folder beside another tool's project does not belong to it.
                    templates != null
                            ? templates
                            : isSelfContained
                                    ? content.resolve(".galley-templates")
                                    : SiteOptions.beside(content, "templates"),
                    Pattern.compile(working),
                    dotted.isEmpty() ? SiteOptions.TEMPLATE_EXTENSIONS : dotted,
                    overrides,
                    pdf,
                    devmode,
                    chosen.only(),
                    Optional.of(user),
                    AsOf.clock(asOf, user, terminal));
        } catch (PatternSyntaxException e) {
            throw new WrongCall("--working-file-regex is not a regular expression: " + e.getDescription());
        }
    }

    /** The way up from the current folder to the root of the site that it lies in. It is empty if the call says what the site is. */
    Path topAround(@Nullable Path content) {
        Path here = Path.of("");
        if (content != null || from != null) return here;
        return ContentChoice.rootAround(here)
                .map(FileNames.real(here)::relativize)
                .orElse(here);
    }

    /** The OUTPUT of a build that names none. It may be asked only after {@code options}. */
    Path usualOutput(SiteOptions options) {
        return usualOutput(options, Path.of(""));
    }

    static Exporter.Options export(SiteOptions site, Path output, boolean keepGoing, boolean force) {
        Exporter.refusal(site, output).ifPresent(reason -> {
            throw new WrongCall(reason);
        });
        return new Exporter.Options(output, keepGoing, force);
    }

    /** Fails unless the path is a folder. The message suggests a command or a folder that may have been meant. */
    static void requireFolder(Path content) {
        if (Files.isDirectory(content)) return;
        if (Files.exists(content))
            throw new WrongCall(
                    content + " is a file, and CONTENT must be a folder",
                    "Give the folder that holds it, or a Markdown file.");
        if (Main.COMMANDS.contains(content.toString()))
            throw new WrongCall("the command must come before its options, as in 'galley " + content + " --OPTION'");
        String command = NearMiss.hint(content.toString(), Main.COMMANDS);
        if (!command.isEmpty()) throw new WrongCall("'" + content + "' is neither a command nor a folder" + command);
        File[] beside = requireNonNullElse(
                content.toAbsolutePath().resolveSibling(".").toFile().listFiles(File::isDirectory), new File[0]);
        String folder = NearMiss.hint(
                content.toString(),
                Stream.of(beside)
                        .map(file -> content.resolveSibling(file.toPath().getFileName())
                                .toString())
                        .toList());
        throw new WrongCall(
                "there is no content folder '" + content + "'" + folder,
                folder.isEmpty()
                        ? "Name one, as in 'galley my-notes', or write a starter site with 'galley init'."
                        : "");
    }

    static <E extends Enum<E>> String choice(String option, String given, E[] choices) {
        List<String> spellings = Stream.of(choices).map(EnumNames::spelling).toList();
        if (!spellings.contains(given))
            throw new WrongCall(option + " must be one of: " + String.join(", ", spellings));
        return given;
    }

    /** The folder to which {@code build} exports unless it is told another, if it is run in the given one. */
    Path usualOutput(SiteOptions options, Path here) {
        boolean inside = isSelfContained || FileNames.real(options.content()).equals(FileNames.real(here));
        return here.resolve(inside ? ProjectTree.OUTPUT : "docs");
    }
}
