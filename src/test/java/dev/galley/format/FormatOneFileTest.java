package dev.galley.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatOneFileTest {
    @Test
    void leavesAloneAPageThatAnotherShowsAsItIsWritten(@TempDir Path folder) {
        TestSite site = new TestSite(folder, "a.md", "# A\n\n\n\nText\n", "b.html", "<pre>{% include 'a.md' %}</pre>");
        Formatter.Result result =
                new Formatter(SiteOptions.defaults(site.content), Map.of()).one(SourceRef.content("a.md"));
        assertThat(result.rewrites()).isEmpty();
        assertThat(result.notes())
                .singleElement()
                .satisfies(note -> assertThat(note.message()).contains("b.html"));
    }
}
