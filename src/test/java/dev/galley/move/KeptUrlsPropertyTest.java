package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After any moves, with builds between some of them, each URL that was ever exported leads to the page that had it last. */
class KeptUrlsPropertyTest {
    private static final int SITES = Integer.getInteger("galley.sites", 2);
    private static final int MOVES = 10;
    private static final Pattern ID = Pattern.compile("ID-\\d+");
    private static final Pattern REFRESH = Pattern.compile("0; url=(?:/base)?/([^\"]*)");

    /** There are few names, so that pages often move to where they or others have been. */
    private static final List<String> FOLDERS = List.of("", "a/", "b c/", "a/d/");

    private static final List<String> STEMS = List.of("x", "café", "index");

    private static final List<String> OPENINGS = List.of(
            "",
            "---\ntitle: T\n---\n",
            "+++\n[extra]\na = 1\n+++\n",
            "---\r\nredirect_from: /was-N/\r\n---\r\n",
            "---\n{\"redirect_from\": []}\n---\n");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "base_url = 'https://a.example/base/'",
                "order_prefixes = true",
                "clean_urls = true",
                "from = 'jekyll'",
                "from = 'obsidian'",
                "from = 'github'"
            })
    void everyExportedUrlStillLeadsToItsPage(String setting) {
        for (int seed = 0; seed < SITES; seed++) {
            Random random = new Random(seed * 31L + setting.hashCode());
            TestSite site = new TestSite(
                    folder.resolve("site" + seed), "_galley.toml", setting + "\n", "_layout.html", "{{ content }}");
            writePages(site, setting, random);
            StringBuilder story = new StringBuilder("seed " + seed);
            Map<String, String> owners = new TreeMap<>();
            buildAndFollow(site, owners, story);
            for (int step = 0; step < MOVES; step++) {
                moveAtRandom(site, random, story);
                if (random.nextInt(3) == 0 || step == MOVES - 1) buildAndFollow(site, owners, story);
            }
            assertThat(owners).as(story.toString()).hasSizeGreaterThan(4);
        }
    }

    private static void writePages(TestSite site, String setting, Random random) {
        for (int i = 0; i < FOLDERS.size(); i++) {
            String name = FOLDERS.get(i) + "p" + i;
            String opening = any(OPENINGS, random).replace("N", String.valueOf(i));
            if (setting.contains("jekyll")) site.write(name + ".md", "---\n---\nID-" + i);
            else if (i == 0 && !setting.contains("from")) site.write(name + ".html", "<p>ID-" + i);
            else site.write(name + ".md", opening + "ID-" + i);
        }
    }

    private static void moveAtRandom(TestSite site, Random random, StringBuilder story) {
        SitePath page = new SitePath(any(
                TestSite.read(site.content).keySet().stream()
                        .filter(name -> !name.startsWith("_"))
                        .toList(),
                random));
        boolean wholeFolder = !page.parent().isRoot() && random.nextInt(4) == 0;
        String from = (wholeFolder ? page.parent() : page).value();
        String to = wholeFolder
                ? any(List.of("a", "b c", "e"), random)
                : any(FOLDERS, random) + any(STEMS, random) + page.extension();
        TestSite.Run run = MoveTest.move(site, from, to);
        story.append("\nmove ")
                .append(from)
                .append(" to ")
                .append(to)
                .append(": ")
                .append(run.err());
        assertThat(run.err()).as(story.toString()).doesNotContain("\tat ", "fault of its own");
    }

    /** @param owners for each output, the id of the page that a build last published there */
    private static void buildAndFollow(TestSite site, Map<String, String> owners, StringBuilder story) {
        story.append("\nbuild");
        Map<String, String> built = site.built();
        built.forEach((path, text) -> {
            if (path.endsWith(".html")) idIn(text).ifPresent(id -> owners.put(path, id));
        });
        owners.forEach((path, id) -> assertThat(idIn(followed(built, path)))
                .as("%s after %s", path, story)
                .contains(id));
    }

    /** The text that a reader ends at, with no help from Galley. */
    private static String followed(Map<String, String> built, String path) {
        String text = built.getOrDefault(path, "");
        Matcher refresh = REFRESH.matcher(text);
        if (!refresh.find()) return text;
        String target = URI.create("/" + refresh.group(1)).getPath();
        return built.getOrDefault((target.endsWith("/") ? target + "index.html" : target).substring(1), "");
    }

    private static Optional<String> idIn(String text) {
        return ID.matcher(text).results().findFirst().map(MatchResult::group);
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
