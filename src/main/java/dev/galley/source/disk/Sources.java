package dev.galley.source.disk;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.platform.UserFolders;
import dev.galley.site.page.None;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Text;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The files of a site, as inputs of the graph: the content, the templates beside it, and the built-in ones. */
public final class Sources {
    private final Graph graph;
    private final SiteOptions options;
    private volatile Folder content;
    private volatile Optional<Tool> tool;
    private final Folder templates;
    private final Rule<SourceRef, Optional<SourceFile>> files;
    private final Rule<SourceRef, Optional<SourceFile>> savedFiles;
    private final Map<SourceRef, SourceFile> unsaved = new ConcurrentHashMap<>();
    private final Rule<SourceRef, Boolean> existence;
    private final Rule<SourceRef.Root, List<SitePath>> listings;
    private final Rule<SourceRef.Root, List<Problem>> problems;
    private final Rule<SourceRef, Text> texts;
    private final Rule<SitePath, Entries> entries;
    private final Rule<None, Optional<Tool>> tools;
    private final OutsideFiles outside;
    private final SiteClock clock;

    public Sources(Graph graph, SiteOptions options) {
        this(graph, options, Moves.NONE);
    }

    /** @param moves shows the files where these would put them. The disk is not touched */
    public Sources(Graph graph, SiteOptions options, Moves moves) {
        this.graph = graph;
        this.options = options;
        tool = ChosenTool.of(options.content(), options.overrides(), Optional.empty());
        Folder ownContent = open(tool);
        Folder ownTemplates =
                new ScannedFolder(SourceRef.Root.TEMPLATES, options.templates(), path -> false, realFolders());
        Function<SourceRef.Root, Folder> onDisk = root -> root == SourceRef.Root.CONTENT ? ownContent : ownTemplates;
        boolean asItIs = moves.targets().isEmpty();
        content = asItIs ? ownContent : new MovedFolder(SourceRef.Root.CONTENT, moves, onDisk);
        templates = asItIs ? ownTemplates : new MovedFolder(SourceRef.Root.TEMPLATES, moves, onDisk);
        entries = graph.input("entries", folder -> content.entries(folder));
        tools = graph.input("tool", none -> tool);
        outside = new OutsideFiles(graph);
        clock = new SiteClock(graph, options.clock());
        files = graph.input(
                "file",
                ref -> folder(ref.root())
                        .file(ref.path())
                        .map(saved -> unsaved.isEmpty() ? saved : unsaved.getOrDefault(ref, saved)));
        // What stands in for a file after a move is what the move will save.
        savedFiles =
                asItIs ? graph.input("saved file", ref -> folder(ref.root()).file(ref.path())) : files;
        existence =
                graph.input("exists", ref -> folder(ref.root()).file(ref.path()).isPresent());
        listings = graph.input("listing", root -> folder(root).listing());
        problems = graph.input("folder problems", root -> folder(root).problems());
        texts = graph.bulky(
                "text",
                (reads, ref) -> TextDecoder.decode(display(ref), ref.path(), bytes(reads, ref))
                        .withSource(ref),
                text -> text.content().length());
    }

    private Folder open(Optional<Tool> from) {
        return from.isPresent()
                ? new BrowsedFolder(options.content())
                : new ScannedFolder(SourceRef.Root.CONTENT, options.content(), options::isWorking, realFolders());
    }

    /**
     * Returns the other tool whose project the content is, if any. A project's folder is read on demand through
     * {@link #entries}, and has no {@link #listing}.
     */
    public Optional<Tool> tool(Reads reads) {
        return tools.get(reads, None.NONE);
    }

    /** What one folder of a project holds. */
    public Entries entries(Reads reads, SitePath folder) {
        return entries.get(reads, folder);
    }

    /**
     * Returns the subfolders of the content or templates folder that need watching, or empty if all do. Only the thread
     * that looks for changes may call this.
     */
    public Optional<Set<SitePath>> reach(Path folder) {
        return folder.equals(options.content()) ? content.reach() : Optional.empty();
    }

    public boolean exists(Reads reads, SourceRef ref) {
        return ref.root() == SourceRef.Root.BUILT_IN
                ? BuiltIns.find(ref.path()).isPresent()
                : existence.get(reads, ref);
    }

    /** Returns the files under a root, sorted. The built-in files are not listed. */
    public List<SitePath> listing(Reads reads, SourceRef.Root root) {
        return root == SourceRef.Root.BUILT_IN ? List.of() : listings.get(reads, root);
    }

    /** Returns the problems that were found in listing the folders, such as broken symbolic links. */
    public List<Problem> problems(Reads reads) {
        List<Problem> found = new ArrayList<>(problems.get(reads, SourceRef.Root.CONTENT));
        found.addAll(problems.get(reads, SourceRef.Root.TEMPLATES));
        return found;
    }

    public OutsideFiles outside() {
        return outside;
    }

    public SiteClock clock() {
        return clock;
    }

    /** Whose settings for other programs count. */
    public Optional<UserFolders> user() {
        return options.user();
    }

    /** The content folder, with symbolic links followed. */
    public Path realContent(Reads reads) {
        return outside.file(reads, options.content().toAbsolutePath()).real();
    }

    /** Returns a file as it is saved on disk, for streaming. An editor's unsaved text is ignored. */
    public SourceFile file(Reads reads, SourceRef ref) {
        return existing(savedFiles.get(reads, ref), ref);
    }

    /** Where a file is on the disk now, with symbolic links followed, even if a move is to rewrite it. */
    public Path realPath(Reads reads, SourceRef ref) {
        SourceFile file = file(reads, ref);
        return (file.isUnsaved() ? existing(folder(ref.root()).file(ref.path()), ref) : file).real();
    }

    private SourceFile existing(Optional<SourceFile> file, SourceRef ref) {
        return file.orElseThrow(() -> new SiteException(display(ref), "no such file"));
    }

    /**
     * Returns the change that makes an editor's unsaved text replace a file's contents wherever the file is parsed.
     * With no text, the change restores the saved contents. The disk is not touched.
     */
    public Changes standIn(SourceRef ref, Optional<String> text) {
        Changes changes = new Changes();
        changes.note(ref, false);
        changes.add(() -> text.ifPresentOrElse(
                typed -> unsaved.put(ref, SourceFile.unsaved(typed.getBytes(TextDecoder.declared(ref.path(), typed)))),
                () -> unsaved.remove(ref)));
        return changes;
    }

    /** Where a source of the content or templates is, or would be. */
    public Path pathOf(SourceRef ref) {
        return FileNames.resolve(
                (ref.isContent() ? options.content() : options.templates())
                        .toAbsolutePath()
                        .normalize(),
                ref.path());
    }

    /** The source that a file would be, whether or not it exists. */
    public Optional<SourceRef> refOf(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        // A symbolic link in the site is a source under its own name, so its target's name is tried last.
        for (Path path : List.of(
                FileNames.real(absolute.resolveSibling("."))
                        .resolve(requireNonNullElse(absolute.getFileName(), absolute)),
                FileNames.real(absolute))) {
            for (SourceRef.Root root : List.of(SourceRef.Root.TEMPLATES, SourceRef.Root.CONTENT)) {
                Path folder = FileNames.real(root == SourceRef.Root.CONTENT ? options.content() : options.templates());
                if (path.startsWith(folder))
                    return Optional.of(new SourceRef(root, FileNames.relativize(folder, path)));
            }
        }
        return Optional.empty();
    }

    public byte[] bytes(Reads reads, SourceRef ref) {
        if (ref.root() == SourceRef.Root.BUILT_IN)
            return BuiltIns.find(ref.path()).orElseThrow();
        try {
            SourceFile file = existing(files.get(reads, ref), ref);
            if (file.size() <= Limits.FILE_BYTES) {
                byte[] bytes = file.read(graph.isIncremental());
                if (bytes.length <= Limits.FILE_BYTES) return bytes;
            }
            throw new SiteException(display(ref), "this file is " + Limits.FILE_TOO_LARGE);
        } catch (IOException e) {
            throw SiteException.of(display(ref), "cannot be read", e);
        }
    }

    public Text text(Reads reads, SourceRef ref) {
        return texts.get(reads, ref);
    }

    /** A file that is not there reads as empty. */
    public Text textOrEmpty(Reads reads, SourceRef ref) {
        return exists(reads, ref) ? text(reads, ref) : new Text(display(ref), "").withSource(ref);
    }

    /** The file's path as the user would type it. */
    public String display(SourceRef ref) {
        return ref.root() == SourceRef.Root.BUILT_IN
                ? "<built-in>/" + ref.path()
                : Folder.display(ref.isContent() ? options.content() : options.templates(), ref.path());
    }

    /**
     * Whether every known file is still what it was listed as. If one is not, a change is on its way, and a problem may
     * be owed to reading that file meanwhile. Any thread may ask.
     */
    public boolean areAsListed() {
        return Stream.of(content, templates)
                .flatMap(folder -> folder.knownFiles().stream())
                .allMatch(file -> file.isAsListed() && !file.hasRecovered() && !file.isTorn());
    }

    /** Compares the hinted files and folders, given by real path, with what is known of them. */
    public Changes look(Set<Path> hints) {
        return look(false, hints);
    }

    /** Compares every file's size and times with what is known, and the contents where these leave doubt. */
    public Changes lookEverywhere() {
        return look(true, Set.of());
    }

    /** Returns a change if the time has come for something that waits. It touches no file, so it can be called often. */
    public Changes lookAtClock() {
        Changes changes = new Changes();
        if (clock.isDue()) changes.add(clock::tick);
        return changes;
    }

    private Changes look(boolean everywhere, Set<Path> hints) {
        Changes changes = new Changes();
        for (Folder folder : List.of(content, templates)) folder.look(everywhere, hints, realFolders(), changes);
        outside.look(everywhere, hints, changes);
        // If a broken project kept the settings from being read, an edit to them is not among the changes, so the hints
        // are checked too.
        Path settings =
                FileNames.real(options.content().resolve(Settings.FILE.path().value()));
        if (!everywhere
                && hints.stream().noneMatch(settings::startsWith)
                && !changes.files().contains(Settings.FILE)) return changes;
        Optional<Tool> chosen = ChosenTool.of(options.content(), options.overrides(), tool);
        if (!chosen.equals(tool))
            changes.add(() -> {
                content = open(chosen);
                tool = chosen;
            });
        return changes;
    }

    public void apply(Changes changes) {
        graph.advance(() -> {
            clock.tick();
            changes.apply();
        });
    }

    private List<Path> realFolders() {
        return List.of(FileNames.real(options.content()), FileNames.real(options.templates()));
    }

    private Folder folder(SourceRef.Root root) {
        return root == SourceRef.Root.CONTENT ? content : templates;
    }
}
