package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** A project of one kind, in a bare layout that shows each page's body and the outline. */
abstract class ProjectTest {
    private static final String LAYOUT = """
            {{ content }}<nav>{% for item in nav.tree recursive %}{{ item.title }}={{ item.href }}{% if item.children %}({{ loop(item.children) }}){% endif %};{% endfor %}</nav>""";

    @TempDir
    Path folder;

    TestSite site;
    Map<String, String> built;
    String said;

    abstract String kind();

    void build(String files) {
        site = TestSite.of(folder, files).write("_layout.html", LAYOUT);
        said = site.build("--from", kind()).err();
        built = site.built("--from", kind());
    }

    String body(String path) {
        assertThat(built).containsKey(path);
        return built.get(path).replaceFirst("(?s)<nav>.*", "").strip();
    }

    String outline() {
        return built.get("index.html").replaceAll("(?s).*<nav>|</nav>", "");
    }
}
