package dev.galley.source.project.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.markdown.Markdown;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GitHubProjectTest {
    @Test
    void aPageThatIsNotParsedForItsLinksNamesNoDotFolder() {
        Random random = new Random(25);
        int skipped = 0;
        for (int i = 0; i < 2_000; i++) {
            String url =
                    RandomText.of(random, 4, "a", ".", "..", "/", "%2E", "%2f", "&#46;", "&period;", "&sol;", "\\.");
            String page = "See [it](" + url + "/b.md). Then go on.\n";
            if (GitHubProject.mayNameDotFolder(page)) continue;
            skipped++;
            for (Link link : Markdown.links(new Text("a.md", page), 0).links())
                assertThat(Urls.decode(link.name().content()).split("/"))
                        .as(page)
                        .noneMatch(name -> name.matches("\\.(?!\\.?$).*"));
        }
        assertThat(skipped).isGreaterThan(100);
    }
}
