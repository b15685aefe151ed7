package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.platform.EnumNames;
import dev.galley.site.settings.Tool;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A small site of each kind in {@code src/test/sites}, and beside it a snapshot of its export. After a change that is
 * meant to show, write the snapshots again and read their diff:
 *
 * <pre>mvn -Dquick -Dtest=FixtureSitesTest -Dgalley.updateSnapshots test</pre>
 */
class FixtureSitesTest {
    private static final Path SITES = Path.of("src/test/sites");
    private static final boolean UPDATE = Boolean.getBoolean("galley.updateSnapshots");

    private static final Pattern MENU = Pattern.compile("(?s)<nav class=\"menu\".*?</nav>");

    /** What the default layout and a redirect's page take from the site. The rest is the same for all. */
    private static final Pattern OWN_PARTS = Pattern.compile(String.join(
            "|",
            "<title>.*</title>",
            "<meta (name=\"robots\"|http-equiv=\"refresh\").*>",
            "<link rel=\"stylesheet\" href=\"(?!.*galley-assets/).*>",
            "(?s:<article>.*</article>)"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "order-prefixes", "menu", "master-document"})
    void aFolderOfGalleysOwnIsExportedAsItsSnapshotSays(String name) throws IOException {
        assertSnapshot(name);
    }

    @ParameterizedTest
    @EnumSource
    void aProjectOfEachToolIsExportedAsItsSnapshotSays(Tool tool) throws IOException {
        String name = EnumNames.spelling(tool);
        assertSnapshot(name, "--from", name);
    }

    private void assertSnapshot(String name, String... options) throws IOException {
        Map<String, String> sources = TestSite.read(SITES.resolve(name));
        assertThat(sources).as(name).isNotEmpty();
        TestSite site = new TestSite(folder);
        // Under its real name, a site's .gitignore would keep that site's files out of this repository.
        sources.forEach((path, text) -> site.write(path.replace("dot.gitignore", ".gitignore"), text));

        String warnings = site.build(options).err();
        String snapshot = "== Warnings\n" + warnings + describe(site.built(options), sources.values());

        Path stored = SITES.resolve(name + ".snapshot");
        if (UPDATE) Files.writeString(stored, snapshot);
        assertThat(stored)
                .as("if the change is meant, run again with -Dgalley.updateSnapshots")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(snapshot);
    }

    private static String describe(Map<String, String> export, Collection<String> sources) {
        StringBuilder description = new StringBuilder("\n== Files\n");
        // The search index is cut into files by hashes, so their names say nothing.
        export.keySet().stream()
                .map(path -> path.replaceFirst("^(galley-assets/search/).*", "$1*"))
                .distinct()
                .forEach(
                        path -> description.append(path + (sources.contains(export.get(path)) ? " (copied)\n" : "\n")));
        for (String path : TestSite.own(export)) {
            String text = export.get(path);
            if (!sources.contains(text))
                description.append("\n== " + path + "\n" + abridge(path, text).strip() + "\n");
        }
        return description.toString();
    }

    /** The menu is kept for the home page and for drafts, which may have a menu of their own. */
    private static String abridge(String path, String text) {
        if (!text.startsWith("<!doctype html>")) return text;
        boolean withMenu = path.equals("index.html") || text.contains("class=\"watermark\"");
        return matches(OWN_PARTS, text) + (withMenu ? matches(MENU, text) : "");
    }

    private static String matches(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(found -> found.group() + "\n")
                .collect(Collectors.joining());
    }
}
