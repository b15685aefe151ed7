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

/** The two files that an export needs beside the site's own. */
final class Housekeeping {
    private static final SitePath ATTRIBUTES = new SitePath(".gitattributes");
    /** Without the first, GitHub Pages hides names with an underscore. Without the second, git can break every hash. */
    private static final Map<SitePath, String> FILES = Map.of(new SitePath(".nojekyll"), "", ATTRIBUTES, "* -text\n");

    private Housekeeping() {}

    /** A site has its own if the content publishes one, or if someone else put one in the folder. */
    static void add(OutputFolder folder, Staging staging, Set<SitePath> owned, Set<SitePath> current)
            throws IOException {
        for (Map.Entry<SitePath, String> file : FILES.entrySet()) {
            SitePath path = file.getKey();
            byte[] bytes = file.getValue().getBytes(UTF_8);
            if ((folder.exists(path) && !owned.contains(path)) || !current.add(path)) continue;
            if (!Files.isRegularFile(folder.file(path), NOFOLLOW_LINKS)
                    || !Arrays.equals(Files.readAllBytes(folder.file(path)), bytes)) staging.add(path, bytes);
        }
    }

    /** For a site with hashes: a warning if attributes of its own let git change the line ends of what is hashed. */
    static List<Problem> checkAttributes(Snapshot site, OutputFolder folder, Set<SitePath> owned) throws IOException {
        Path file = folder.file(ATTRIBUTES);
        boolean published = site.isRoute(ATTRIBUTES);
        if (!published && (owned.contains(ATTRIBUTES) || !Files.isRegularFile(file))) return List.of();
        String rules = published ? site.output(ATTRIBUTES).text() : new String(Files.readAllBytes(file), UTF_8);
        if (isLeftAlone("a.css", rules) && isLeftAlone("a.js", rules)) return List.of();
        return site.settings()
                .unsilenced(
                        List.of(
                                Warning.LINE_ENDS.apply(
                                        Problem.error(
                                                published ? site.origin(site.output(ATTRIBUTES)) : file.toString(),
                                                "this takes the place of Galley's own, so git may change line ends and break the site's hashes: add a last line of '* -text'"))));
    }

    /** The last rule that speaks of a file counts. */
    private static boolean isLeftAlone(String name, String rules) {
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
