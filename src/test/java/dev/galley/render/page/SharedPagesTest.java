package dev.galley.render.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.render.Site;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is worked out once from {@code pages} and from data, in a real site that is being edited. */
class SharedPagesTest {
    private static final String LAYOUT = """
            {% for p in (PAGES | rejectattr('url', 'eq', page.url) | selectattr('date') | sort(attribute='date', reverse=true) | list)[:3] %}{{ p.title }} {% endfor %}
            {% for image in (PAGES | map(attribute='image') | select | list)[:2] %}{{ image | rel_to_abs_path }} {% endfor %}
            {{ (PAGES | max(attribute='words')).title }} {{ (ROWS | sort(attribute='n') | first).n }} {{ (TABLE | dictsort(by='value') | first)[0] }}""";

    @TempDir
    Path folder;

    @Test
    void equalsTheFullWayAfterAnyEdit() {
        TestSite shared = new TestSite(folder.resolve("shared"), "_layout.html", LAYOUT.replace("PAGES", "pages"));
        TestSite full = new TestSite(
                folder.resolve("full"),
                "_layout.html",
                LAYOUT.replace("PAGES", "(pages + [])")
                        .replace("ROWS", "(ROWS + [])")
                        .replace("TABLE", "dict(TABLE)"));
        Random random = new Random(1);
        List<String> files = new ArrayList<>(data(random));
        for (int i = 0; i < 20; i++) files.addAll(List.of(i + "/index.md", post(random), i + "/a.txt", ""));
        Site live =
                new Site(SiteOptions.defaults(shared.write(files.toArray(String[]::new)).content), Graph.incremental());
        full.write(files.toArray(String[]::new));

        for (int edit = 0; edit < 10; edit++) {
            String[] change = edit % 3 == 0
                    ? data(random).toArray(String[]::new)
                    : new String[] {random.nextInt(20) + "/index.md", post(random)};
            shared.write(change);
            live.sources().apply(live.sources().look(Set.of(FileNames.real(shared.file(change[0])))));
            Map<String, String> built = full.write(change).built();
            for (int i = 0; i < 20; i++) {
                SitePath path = new SitePath(i + "/index.html");
                String text = live.read(snapshot -> snapshot.output(path).text());
                assertThat(text).isEqualTo(built.get(path.value())).containsPattern("/\\d+/a.txt");
            }
        }
    }

    private static String post(Random random) {
        return "---\ntitle: T%d\ndate: %d-01-01\nimage: a.txt\n---\n%s"
                .formatted(random.nextInt(1000), 2000 + random.nextInt(99), "word ".repeat(random.nextInt(99)));
    }

    private static List<String> data(Random random) {
        StringBuilder toml = new StringBuilder("[TABLE]\n");
        for (int i = 0; i < 20; i++) toml.append("k" + i + " = " + random.nextInt(1000) + "\n");
        for (int i = 0; i < 20; i++) toml.append("[[ROWS]]\nn = " + random.nextInt(1000) + "\n");
        return List.of("_d.toml", toml.toString());
    }
}
