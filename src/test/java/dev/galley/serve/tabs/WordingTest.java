package dev.galley.serve.tabs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.path.SitePath;
import dev.galley.site.text.Text;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Which new file counts as a page that has gone. */
class WordingTest {
    private static final String DRAFT = "---\ndate: 2026-12-25\ndraft: true\ntags: [notes]\n---\n";

    private static boolean follows(String name, String old, String fresh, int seconds) {
        SitePath file = new SitePath(name);
        return Wording.of(file, new Text(name, fresh))
                .mayBeRevisionOf(Wording.of(file, new Text(name, old)), Duration.ofSeconds(seconds));
    }

    @Test
    void frontMatterAndTagsAreNoWords() {
        assertThat(follows("a.md", DRAFT + "Bees", DRAFT + "Taxes", 0)).isFalse();
        assertThat(follows("a.md", DRAFT, DRAFT + "Taxes", 0)).isFalse();
        assertThat(follows("a.md", "Bees", DRAFT + "Bees", 0)).isTrue();
        String head = "<!doctype html><html lang=en><meta charset=utf-8><p>";
        assertThat(follows("a.html", head + "Bees", head + "Taxes", 0)).isFalse();
    }

    @Test
    void theLaterAFileComesTheLessMayHaveChanged() {
        String old = "Bees make honey in the summer";
        assertThat(follows("a.md", old, old + " and sleep all winter", 1)).isTrue();
        assertThat(follows("a.md", old, old + " and sleep all winter", 5)).isFalse();
        assertThat(follows("a.md", old, old, 5)).isTrue();
        assertThat(follows("a.md", old, old, 61)).isFalse();
    }
}
