package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftsTest {
    @TempDir
    Path folder;

    @Test
    void refusesTheKeyInAnotherCase() {
        assertThat(TestSite.ofLine(folder, "a.md § ---¶Draft: true¶---").refused())
                .contains("in lower case");
    }

    @Test
    void warnsOfATemplateThatSetsItBelowTheTopLevel() {
        TestSite.Run run = TestSite.ofLine(folder, "a.html § {% if 1 %}{% set draft = 1 == 1 %}{% endif %}")
                .build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains("this does not make a.html a draft");
    }
}
