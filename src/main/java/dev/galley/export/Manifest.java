package dev.galley.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.joining;

import dev.galley.platform.Digests;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Text;
import dev.galley.source.format.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * {@code .galley-manifest}: a line with the format's version, then a line for each file that Galley wrote. It is published
 * with the site, so a line is a digest of the path, which gives no unlisted page away. In version 1 it was the path.
 */
final class Manifest {
    static final SitePath FILE = new SitePath(Ignored.MANIFEST);
    private static final String HEADER = "galley-manifest ";
    private static final int VERSION = 2;
    private static final int DIGEST_BYTES = 16;
    private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{32}");

    private final Set<String> digests = new HashSet<>();
    private final Set<SitePath> version1Paths = new HashSet<>();
    private final Map<SitePath, String> digestCache = new ConcurrentHashMap<>();

    private Manifest() {}

    static Manifest read(Path folder) throws IOException {
        Path file = folder.resolve(FILE.value());
        Manifest manifest = new Manifest();
        if (Files.exists(file, NOFOLLOW_LINKS))
            manifest.parse(TextDecoder.decode(file.toString(), FILE, Files.readAllBytes(file)));
        return manifest;
    }

    private void parse(Text text) {
        String[] lines = text.content().split("\n", -1);
        boolean isVersion1 = lines[0].equals(HEADER + 1);
        if (!isVersion1 && !lines[0].equals(HEADER + VERSION)) {
            throw text.failure(
                    0,
                    lines[0].matches(HEADER + "\\d+")
                            ? "this manifest is from a newer Galley: upgrade to export here"
                            : "this is not a manifest that Galley can read: delete it, and build with --force");
        }
        int offset = lines[0].length() + 1;
        for (int i = 1; i < lines.length; offset += lines[i++].length() + 1) {
            if (lines[i].isEmpty()) continue;
            SitePath path = new SitePath(Urls.decode(lines[i]));
            if (isVersion1 && !isExportable(path))
                throw text.failure(offset, "Galley never writes this path: delete the line");
            if (!isVersion1 && !DIGEST.matcher(lines[i]).matches())
                throw text.failure(offset, "Galley never writes such a line: delete it");
            if (isVersion1) version1Paths.add(path);
            else digests.add(lines[i]);
        }
    }

    /** Whether the manifest says that Galley wrote this path. */
    boolean lists(SitePath path) {
        return version1Paths.contains(path) || digests.contains(digest(path));
    }

    /**
     * Returns the files that the manifest lists. A path cannot be recovered from its digest, so each file in the folder
     * is tried.
     */
    Set<SitePath> filesIn(OutputFolder folder) throws IOException {
        Set<SitePath> files = new HashSet<>(version1Paths);
        if (Files.isDirectory(folder.root)) folder.find(SitePath.ROOT, this::lists, files);
        return files;
    }

    byte[] format(Set<SitePath> paths) {
        return paths.stream()
                .map(this::digest)
                .distinct()
                .sorted()
                .map(line -> line + "\n")
                .collect(joining("", HEADER + VERSION + "\n", ""))
                .getBytes(UTF_8);
    }

    /**
     * Returns the digest of a path in Unicode's composed form, since macOS and git may give a name back in another
     * form.
     */
    private String digest(SitePath path) {
        return digestCache.computeIfAbsent(
                path,
                key -> HexFormat.of().formatHex(Digests.of(256, key.composed().getBytes(UTF_8)), 0, DIGEST_BYTES));
    }

    /**
     * Whether Galley could have written this path. A manifest that someone edited must not make it delete "..", an
     * absolute path or {@code .git}.
     */
    private static boolean isExportable(SitePath path) {
        boolean foreign = File.separatorChar == '\\' && path.value().matches(".*[\\\\:].*");
        return !foreign
                && path.value().indexOf('\0') < 0
                && SitePath.ROOT.resolve(path.value()).equals(Optional.of(path))
                && !Ignored.path(path.parent())
                && !Ignored.hidden(path.name());
    }
}
