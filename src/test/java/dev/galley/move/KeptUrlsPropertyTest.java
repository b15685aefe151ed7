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

/**
 * After any moves, with builds between some of them, each URL that was ever exported leads to the page that had it last, and each
 * post has the id in the feed that it first had.
 */
class KeptUrlsPropertyTest {
    private static final int SITES = Integer.getInteger("galley.sites", 2);
    private static final int MOVES = 10;
    private static final Pattern ID = Pattern.compile("ID-\\d+");
    private static final Pattern REFRESH = Pattern.compile("0; url=(?:/base)?/([^\"]*)");

    private static final Pattern ENTRY = Pattern.compile("(?s)<entry\\b.*?<id>(.*?)</id>.*?(ID-\\d+)");
    private static final String FEED = "[[feeds]]\npath = 'f.xml'\npages = '**'\n";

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
                "clean_urls = 'keep'",
                "from = 'jekyll'",
                "from = 'obsidian'",
                "from = 'github'"
            })
    void everyExportedUrlStillLeadsToItsPage(String setting) {
        for (int seed = 0; seed < SITES; seed++) {
            Random random = new Random(seed * 31L + setting.hashCode());
            String settings = setting + (setting.contains("base_url") ? "\n" : "\nbase_url = 'https://a.example/'\n");
            TestSite site = new TestSite(
                    folder.resolve("site" + seed), "_galley.toml", settings + FEED, "_layout.html", "{{ content }}");
            writePages(site, setting, random);
            StringBuilder story = new StringBuilder("seed " + seed);
            Map<String, String> owners = new TreeMap<>();
            Map<String, String> feedIds = feedIds(buildAndFollow(site, owners, story));
            assertThat(feedIds).hasSize(2);
            for (int step = 0; step < MOVES; step++) {
                moveAtRandom(site, random, story);
                if (random.nextInt(3) == 0 || step == MOVES - 1)
                    assertThat(feedIds(buildAndFollow(site, owners, story)))
                            .as(story.toString())
                            .isEqualTo(feedIds);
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
        site.write("post.md", "---\ndate: 2020-01-02\n---\nID-8");
        site.write("a/post.md", "---\ndate: 2020-01-03\nslug: named\n---\nID-9");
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
    private static Map<String, String> buildAndFollow(TestSite site, Map<String, String> owners, StringBuilder story) {
        story.append("\nbuild");
        Map<String, String> built = site.built();
        built.forEach((path, text) -> {
            if (path.endsWith(".html")) idIn(text).ifPresent(id -> owners.put(path, id));
        });
        owners.forEach((path, id) -> assertThat(idIn(followed(built, path)))
                .as("%s after %s", path, story)
                .contains(id));
        return built;
    }

    /** The id that the feed gives to each post. */
    private static Map<String, String> feedIds(Map<String, String> built) {
        Map<String, String> ids = new TreeMap<>();
        ENTRY.matcher(built.get("f.xml")).results().forEach(entry -> ids.put(entry.group(2), entry.group(1)));
        return ids;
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
