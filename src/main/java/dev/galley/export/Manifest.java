package dev.galley.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.Ignored;
import dev.galley.site.SitePath;
import dev.galley.site.Text;
import dev.galley.site.Urls;
import dev.galley.source.format.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** {@code .galley-manifest}: a line with the format's version, then the path of each file that Galley wrote, sorted. */
final class Manifest {
    static final SitePath FILE = new SitePath(".galley-manifest");
    private static final String HEADER = "galley-manifest ";
    private static final int VERSION = 1;

    private Manifest() {}

    static Set<SitePath> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE.value());
        if (!Files.exists(file, NOFOLLOW_LINKS)) return Set.of();
        Text text = TextDecoder.decode(file.toString(), FILE, Files.readAllBytes(file));
        String[] lines = text.content().split("\n", -1);
        if (!lines[0].equals(HEADER + VERSION)) {
            throw text.failure(
                    0,
                    lines[0].matches(HEADER + "\\d+")
                            ? "this manifest is from a newer Galley: upgrade to export here"
                            : "this is not a manifest that Galley can read: delete it, and build with --force");
        }
        Set<SitePath> paths = new HashSet<>();
        int offset = lines[0].length() + 1;
        for (int i = 1; i < lines.length; i++) {
            SitePath path = new SitePath(Urls.decode(lines[i]));
            if (!path.isRoot() && !isExportable(path))
                throw text.failure(offset, "Galley never writes this path: delete the line");
            if (!path.isRoot()) paths.add(path);
            offset += lines[i].length() + 1;
        }
        return paths;
    }

    static byte[] format(Set<SitePath> paths) {
        StringBuilder text = new StringBuilder(HEADER + VERSION + "\n");
        for (SitePath path : paths.stream().sorted().toList()) {
            text.append(path.value().replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D"))
                    .append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Rules out "..", absolute paths and {@code .git}, whoever edited the file. */
    private static boolean isExportable(SitePath path) {
        boolean foreign = File.separatorChar == '\\' && path.value().matches(".*[\\\\:].*");
        return !foreign
                && path.value().indexOf('\0') < 0
                && SitePath.ROOT.resolve(path.value()).equals(Optional.of(path))
                && !Ignored.path(path);
    }
}
