package dev.galley.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.render.Snapshot;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Adds {@code .nojekyll} and {@code .gitattributes}, which an export needs beside the site's own files. */
final class HostingFiles {
    private static final SitePath ATTRIBUTES = new SitePath(".gitattributes");
    /**
     * Without {@code .nojekyll}, GitHub Pages hides names that start with an underscore. Without
     * {@code .gitattributes}, git may change line ends and so break every integrity hash.
     */
    private static final Map<SitePath, String> FILES = Map.of(new SitePath(".nojekyll"), "", ATTRIBUTES, "* -text\n");

    private HostingFiles() {}

    /**
     * Stages each of the files, unless the site publishes one of that name or someone else has put one in the folder.
     */
    static void add(OutputFolder folder, PendingFiles staging, Set<SitePath> owned, Set<SitePath> current)
            throws IOException {
        for (Map.Entry<SitePath, String> file : FILES.entrySet()) {
            SitePath path = file.getKey();
            byte[] bytes = file.getValue().getBytes(UTF_8);
            if ((folder.exists(path) && !owned.contains(path)) || !current.add(path)) continue;
            if (!Files.isRegularFile(folder.file(path), NOFOLLOW_LINKS)
                    || !Arrays.equals(Files.readAllBytes(folder.file(path)), bytes)) staging.add(path, bytes);
        }
    }

    /**
     * Warns if the user's own {@code .gitattributes} lets git change the line ends of stylesheets or scripts. It is
     * called only for a site that uses hashes.
     */
    static List<Problem> checkAttributes(Snapshot site, OutputFolder folder, Set<SitePath> owned) throws IOException {
        Path file = folder.file(ATTRIBUTES);
        boolean published = site.isRoute(ATTRIBUTES);
        if (!published && (owned.contains(ATTRIBUTES) || !Files.isRegularFile(file))) return List.of();
        String rules = published ? site.output(ATTRIBUTES).text() : new String(Files.readAllBytes(file), UTF_8);
        if (keepsLineEnds("a.css", rules) && keepsLineEnds("a.js", rules)) return List.of();
        return site.settings()
                .unsilenced(
                        List.of(
                                Warning.LINE_ENDS.apply(
                                        Problem.error(
                                                published ? site.origin(site.output(ATTRIBUTES)) : file.toString(),
                                                "this takes the place of Galley's own, so git may change line ends and break the site's hashes: add a last line of '* -text'"))));
    }

    /** Whether these rules stop git from changing a file's line ends. The last rule that matches the file wins. */
    private static boolean keepsLineEnds(String name, String rules) {
        boolean alone = false;
        for (String line : rules.lines().toList()) {
            List<String> words = List.of(line.strip().split("\\s+"));
            if (!new Glob(words.get(0)).matches(new SitePath(name))) continue;
            for (String attribute : words.subList(1, words.size())) {
                if (attribute.matches("-text|binary|!?text(=.*)?"))
                    alone = attribute.equals("-text") || attribute.equals("binary");
            }
        }
        return alone;
    }
}
