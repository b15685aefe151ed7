package dev.galley.source.project.jekyll;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.galley.graph.Reads;
import dev.galley.site.page.Table;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Schedule;
import dev.galley.source.project.ProjectPlan;
import dev.galley.source.project.ProjectTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A Jekyll site's files, sorted into what is rendered and what is copied. */
record JekyllFiles(List<JekyllFile> rendered, List<SitePath> copied, List<Problem> warnings) {
    private static final Set<String> TEXT = Set.of(
            "",
            ".html",
            ".htm",
            ".xml",
            ".atom",
            ".rss",
            ".txt",
            ".css",
            ".scss",
            ".sass",
            ".js",
            ".coffee",
            ".json",
            ".webmanifest");

    /** Matches the {@code ---} line that opens front matter, after any byte order mark read as Latin-1. */
    private static final Pattern OPENING =
            Pattern.compile("(?:\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF)?---[ \\t]*[\\r\\n]");

    /** Matches the names of files that describe the repository, such as {@code LICENSE} or {@code issue_template}. */
    private static final Pattern REPOSITORY_PAGE = Pattern.compile(
            "(?i)readme|licen[cs]e|copying|code_of_conduct|contributing|(?:issue|pull_request)_template");

    private static final Pattern BINARY_TYPE =
            Pattern.compile("image/(?!svg).*|(?:video|audio|font)/.*|.*/(?:pdf|g?zip|wasm)");

    private static final int HEAD = 80;

    /** Jekyll reads front matter in a file of any ending, so it is heeded there if it may keep the file out of the site. */
    private static boolean mayHoldBack(Table fields, String collection) {
        return Boolean.TRUE.equals(fields.get("draft"))
                || Schedule.KEYS.stream().anyMatch(fields::containsKey)
                || (!collection.isEmpty() && fields.containsKey("date"));
    }

    /** The Markdown that is copied as it is, though it may be meant to be read. */
    List<SitePath> unrendered() {
        return copied.stream()
                .filter(path -> path.isAnyMarkdown()
                        && !REPOSITORY_PAGE.matcher(path.stem()).matches())
                .toList();
    }

    /** The front matter of a file that has any. */
    static Optional<Table> frontMatter(Reads reads, Sources sources, SitePath path) {
        SourceRef ref = SourceRef.content(path);
        try {
            byte[] bytes = sources.bytes(reads, ref);
            // The bytes are tested first so that only text is decoded. Dropping zero bytes lets the test work for
            // UTF-16.
            return OPENING.matcher(new String(bytes, 0, Math.min(HEAD, bytes.length), ISO_8859_1).replace("\0", ""))
                            .lookingAt()
                    ? Optional.of(
                            FrontMatter.ofProject(sources.text(reads, ref)).fields())
                    : Optional.empty();
        } catch (SiteException reportedOfTheFile) {
            return Optional.empty();
        }
    }

    /** @param asOnGitHub whether Markdown is a page even without front matter, and a README can be an index */
    static JekyllFiles read(
            Reads reads,
            ProjectTree tree,
            SitePath root,
            ConfigFile config,
            boolean asOnGitHub,
            Function<SitePath, Optional<Table>> frontMatter) {
        JekyllFiles files = new JekyllFiles(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Set<String> included = Set.copyOf(config.texts("include"));
        ConfigFile collections = config.table("collections");
        List<SitePath> all = tree.walk(reads, root, folder -> true, file -> true, files.warnings);
        Set<SitePath> indexes = ProjectPlan.indexesAmong(all.stream()
                .filter(path -> path.isAnyMarkdown() || path.isHtml())
                .toList());
        for (SitePath path : all) {
            SitePath inSite = JekyllFile.inSite(root, path);
            String folder = JekyllFile.collectionOf(inSite)
                    .filter(name -> !included.contains("_" + name) || collections.has(name))
                    .orElse("");
            boolean post = folder.equals("posts") || folder.equals("drafts");
            Optional<Table> front = path.isAnyMarkdown() || TEXT.contains(path.extension())
                    ? frontMatter.apply(path)
                    : Optional.of(path)
                            .filter(file ->
                                    !BINARY_TYPE.matcher(MediaTypes.of(file)).matches())
                            .flatMap(frontMatter)
                            .filter(fields -> mayHoldBack(fields, folder));
            if (front.isEmpty()
                    && path.isAnyMarkdown()
                    && (post
                            || (asOnGitHub
                                    && !REPOSITORY_PAGE.matcher(path.stem()).matches())))
                front = Optional.of(Table.EMPTY);
            if (front.isEmpty() && asOnGitHub && path.isReadme() && indexes.contains(path))
                front = Optional.of(Table.of("permalink", "/" + inSite.parent() + "/"));
            if (front.isPresent())
                JekyllFile.of(config, root, path, folder, front.get()).ifPresent(files.rendered::add);
            else if (!post) files.copied.add(path);
        }
        return files;
    }
}
