package dev.galley.blog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A post that lists and a feed also show. */
class PostsTest {
    @TempDir
    Path folder;

    private TestSite blog(String post) {
        return new TestSite(
                folder,
                "_galley.toml",
                "base_url = 'https://a.test/'\nlists = [{path = '/', pages = 'posts/**', feed = true}, {path = 'tags/', pages = 'posts/**', by = 'tags'}]",
                "index.md",
                "# Home\n\nThe posts.",
                "posts/b.md",
                "---\ndate: 2026-01-01\n---\nB",
                "posts/p.svg",
                "<svg xmlns='http://www.w3.org/2000/svg'/>",
                "posts/a.md",
                post.replace('¶', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            tags: x         => [a](nope.md)      => :5:5: error: 'nope.md' leads to nothing
            tags: x         => [a](/nope)        => :5:5: error: '/nope' leads to nothing
            tags: x         => [a](b.md#nope)    => :5:5: error: posts/b.html has no id 'nope'
            tags: x         => ![a](my photo.jpg) => :5:6: warning: this is shown as text, since the name has a space: write (<my photo.jpg>)
            image: cta.jpg  => A                 => :3:8: warning: there is no picture 'cta.jpg'
            Title: A        => A                 => :3:1: warning: 'Title' is not read: write 'title'
            §tags: #a #b§   => A                 => :3:1: warning: # starts a comment
            """)
    void aMistakeIsNamedOnceAndInThePost(String field, String body, String expected) {
        String said =
                blog("---¶date: 2026-02-02¶" + field + "¶---¶" + body).check().err();
        assertThat(said.lines().filter(line -> !line.startsWith(" ")))
                .singleElement()
                .asString()
                .startsWith("content/posts/a.md" + expected);
    }

    @Test
    void whatOnlyLooksLikeAMistakeIsNotNamed() {
        assertThat(
                        blog("---¶date: 2026-02-02¶image: p.svg¶title: A¶Title: B¶---¶[a](b.md \"b c.md\") `[a](b c.md)` f[i](x + y)")
                                .check()
                                .err())
                .isEmpty();
    }

    @Test
    void aPostWithNoDateIsNamedOnceThoughOnlyItsTermsHaveFeeds() {
        String settings =
                "base_url = 'https://a.test/'\n[[lists]]\npath = 't/'\npages = '**'\nby = 'tags'\nfeed = true";
        TestSite site = new TestSite(folder, "_galley.toml", settings, "a.md", "---\ntags: x, y\n---\nA");

        assertThat(site.build().err())
                .isEqualTo("content/a.md: warning: this page has no date, so it is left out of t/x/atom.xml\n");
    }

    @Test
    void aPostWithNoDateIsSaidToBeOutOfTheFeed() {
        assertThat(blog("---¶tags: x¶---¶A").build().err())
                .isEqualTo("content/posts/a.md: warning: this page has no date, so it is left out of atom.xml\n");
    }

    @Test
    void theExcerptOfAPostThatOpensWithAPictureIsItsWords() {
        assertThat(blog("---¶date: 2026-02-02¶---¶![p](p.svg)¶¶Words").built().get("index.html"))
                .contains("<p>Words</p>")
                .doesNotContain("p.svg");
    }
}
