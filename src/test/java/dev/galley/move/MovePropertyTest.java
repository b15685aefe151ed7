package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** After a move the built site is the same but for that path, and no byte outside a link has changed. */
class MovePropertyTest {
    private static final int SITES = Integer.getInteger("galley.sites", 6);
    private static final Pattern ID = Pattern.compile("ID-\\d+");
    private static final Pattern URL = Pattern.compile("(?<!<!-- <a )(href|src)=\"([^\"?#]*)");

    /** An output's path, and its text with the id of each link's target in place of the link's path. */
    private record Shown(String path, String text) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(RandomSite.Kind.class)
    void aMoveChangesOnlyItsPath(RandomSite.Kind kind) throws IOException {
        for (int seed = 0; seed < SITES; seed++) {
            RandomSite made =
                    new RandomSite(kind, new Random(seed * 31L + kind.name().hashCode()));
            TestSite site = new TestSite(folder.resolve("site" + seed));
            made.writeTo(site);
            Map<String, Shown> before = shown(site);
            List<String> move = made.move();
            // With no export to keep URLs for, a move adds no redirect.

            Files.move(site.docs, site.root.resolve("before"));
            TestSite.Run run = MoveTest.move(site, move.get(0), move.get(1));
            String story = "seed " + seed + ": " + move + "\n" + run.err();
            assertThat(run.status()).as(story).isZero();
            assertThat(run.err()).as(story).isEmpty();

            Moves moves = Moves.of(SourceRef.content(move.get(0)), SourceRef.content(move.get(1)));
            Map<String, String> sources = TestSite.read(site.content);
            assertThat(sources).as(story).hasSameSizeAs(made.patterns());
            made.patterns()
                    .forEach((file, pattern) -> assertThat(sources.get(
                                    moves.after(SourceRef.content(file)).toString()))
                            .as(story)
                            .matches(pattern));

            Map<String, Shown> after = shown(site);
            assertThat(after.keySet()).as(story).isEqualTo(before.keySet()).hasSizeGreaterThanOrEqualTo(5);
            made.ids.forEach((file, id) -> {
                if (!before.containsKey(id)) return;
                assertThat(after.get(id).text).as(story).isEqualTo(before.get(id).text);
                if (!moves.moves(SourceRef.content(file)))
                    assertThat(after.get(id).path).as(story).isEqualTo(before.get(id).path);
            });
        }
    }

    private static Map<String, Shown> shown(TestSite site) {
        Map<String, String> built = site.built();
        Map<String, Shown> shown = new TreeMap<>();
        built.forEach((path, text) -> {
            Matcher id = ID.matcher(text);
            if (!(text.startsWith("<h1") || text.startsWith("<p>ID") || text.startsWith("<svg")) || !id.find()) return;
            String followed =
                    URL.matcher(text).replaceAll(url -> url.group(1) + "=\"" + target(built, path, url.group(2)));
            // A book's first chapter is its home page too.
            shown.merge(
                    id.group(), new Shown(path, followed), (one, other) -> one.path.equals("index.html") ? other : one);
        });
        return shown;
    }

    /** Follows a URL as a browser and a host would, with no help from Galley. */
    private static String target(Map<String, String> built, String page, String url) {
        if (url.isEmpty()) return "";
        URI from = URI.create("http://host/" + Urls.encodePath(page));
        String path = from.resolve(Urls.wellFormed(url.replace("&amp;", "&")))
                .getPath()
                .substring(1);
        return Stream.of(path, path + ".html", path + "index.html", path + "/index.html")
                .filter(built::containsKey)
                .findFirst()
                .flatMap(found -> ID.matcher(built.get(found)).results().findFirst())
                .map(MatchResult::group)
                .orElseThrow(() -> new AssertionError(url + " in " + page + " leads nowhere"));
    }
}
