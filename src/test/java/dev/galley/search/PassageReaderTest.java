package dev.galley.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PassageReaderTest {
    @Test
    void readsOnlyWhatABrowserShows() {
        assertThat(
                        PassageReader.read(
                                "<p>one<iframe>a <b>b</b></iframe><nav><nav>c</nav>d</nav><svg><svg></svg>e</svg>two<svg><h2 id=x>Three</h2>four"))
                .containsExactly(new Passage("", "", "one two"), new Passage("x", "Three", "four"));
    }
}
