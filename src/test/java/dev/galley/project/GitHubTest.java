package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.source.format.GitIgnore;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitHubTest extends ProjectTest {
    @Override
    String kind() {
        return "github";
    }

    @Test
    void publishesPagesAndWhatTheyReferTo() {
        build("""
                -- README.md
                # Tool [![CI](https://a.test/b.svg)](https://a.test)
                [a](docs/) [b](/docs/use.markdown#Set-Up) [c](src) [d](.github/HELP.md) <img src=".github/logo.png"> [e](build/out.txt)
                -- docs/readme.md
                # Docs
                ![](../img/a%20b.png)
                -- docs/use.markdown
                # Use
                ## Set up
                -- .github/HELP.md
                # Help
                -- .github/TEMPLATE.md
                no
                -- .github/logo.png
                x
                -- img/a b.png
                x
                -- img/unused.png
                x
                -- src/main.html
                {{ no Jinja
                -- Cargo.toml
                package = 1
                -- src/Cargo.toml
                package = 2
                -- .gitignore
                /build/
                *.private.md
                -- docs/.gitignore
                !kept.private.md
                -- docs/kept.private.md
                # Kept
                -- a.private.md
                secret
                -- build/out.txt
                secret
                """);
        assertThat(TestSite.own(built))
                .containsExactlyInAnyOrder(
                        "index.html",
                        "docs/index.html",
                        "docs/use.html",
                        "docs/kept.private.html",
                        "dot.github/HELP.html",
                        "dot.github/logo.png",
                        "img/a b.png",
                        "src/index.html");
        assertThat(body("index.html"))
                .contains(
                        "id=\"tool-\"",
                        "href=\"docs/\"",
                        "href=\"docs/use.html#set-up\"",
                        "href=\"src/\"",
                        "src=\"dot.github/logo.png\"");
        assertThat(body("src/index.html")).contains("<li>main.html</li>");
        assertThat(said)
                .containsOnlyOnce("warning")
                .contains("README.md:2:", "'build/out.txt' leads to nothing", "the file is there, but", ".gitignore");
        assertThat(outline()).contains("Docs=/docs/(Kept=/docs/kept.private.html;Use=/docs/use.html;)");
    }

    @Test
    void findsTitlesIdsAndPagesWhereReadmesPutThem() {
        build("""
                -- README.md
                [a](#-one) [b](.ops/HELP.md)
                ## ![](https://a.test/i.png) One
                -- badge.md
                # Badge [![b][i]][u]

                [i]: https://a.test/i.png
                [u]: https://a.test/
                -- code.md
                <details>
                ```sh

                # comment
                ```
                -- foot.md
                # Foot[^1]

                [^1]: note
                -- late.md
                *[English](README.md)*

                # Real
                -- .ops/HELP.md
                # Help
                -- .ops/OTHER.md
                # Other
                """);
        assertThat(body("index.html")).contains("id=\"-one\"", "href=\"dot.ops/HELP.html\"");
        assertThat(built).doesNotContainKey("dot.ops/OTHER.html");
        assertThat(outline()).contains("Badge=/badge.html;Code=/code.html;Foot=/foot.html;Real=/late.html;");
        assertThat(said).isEmpty();
    }

    @Test
    void aLinkThatClimbsOutLeadsToGitHubsOwnPage() {
        build("""
                -- README.md
                [a](../../issues/new?title=a#b) [b](../wiki) [c](gone.md) [d](/gone)
                -- docs/a.md
                [e](../../../pulls) [f](../../../../other/)
                -- .git/config
                [remote "upstream"]
                  url = https://github.com/you/theirs
                [remote "origin"]
                  url = https://me:secret@github.com/me/my.tool.git
                """);
        assertThat(body("index.html") + body("docs/a.html"))
                .contains(
                        "\"https://github.com/me/my.tool/issues/new?title=a#b\"",
                        "\"https://github.com/me/my.tool/blob/wiki\"",
                        "\"gone.md\"",
                        "\"/gone\"",
                        "\"https://github.com/me/my.tool/pulls\"",
                        "\"https://github.com/me/other/\"")
                .doesNotContain("secret");
        assertThat(said).contains("'gone.md'").doesNotContain("'../");
        site.write(".git/config", "[remote \"origin\"]\r\n\turl = git@github.com:me/ssh.git\r\n");
        assertThat(site.built("--from", "github").get("index.html")).contains("github.com/me/ssh/issues");
        site.write("_galley.toml", "repository = 'https://github.com/us/set/tree/dev'");
        assertThat(site.built("--from", "github").get("index.html")).contains("github.com/us/set/issues");
    }

    @Test
    void showsScriptsAsTextAndKeepsQuotes() {
        build("-- README.md\n<script>alert(1)</script>\n\n\"a\" -- b\n");
        assertThat(body("index.html")).isEqualTo("&lt;script>alert(1)&lt;/script>\n<p>&quot;a&quot; -- b</p>");
    }

    @Test
    void takesAnyFrontMatter() {
        build(
                "-- a.md\n---\nweight: heavy\nlayout: post\nlink: x\ndate: {created: 1}\n---\nA\n-- b.md\n---\nlink: x\n: [\npublished: false\n---\nB\n");
        assertThat(TestSite.own(built)).containsExactly("a.html", "index.html");
        assertThat(body("a.html")).isEqualTo("<p>A</p>");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege")
    void followsNoLinkOutOfTheProject() throws IOException {
        TestSite site = TestSite.of(
                folder,
                "-- README.md\n![](in/a.png) ![](../a.png) [b](b.md)\n-- ../a.png\nsecret\n-- ../b.md\nsecret\n-- ../templates/page.html\nsecret");
        Files.createSymbolicLink(site.file("in"), folder);
        Files.createSymbolicLink(site.file("b.md"), folder.resolve("b.md"));
        assertThat(site.build("--from", "github").err()).contains("b.md: warning: this symbolic link");
        assertThat(TestSite.read(site.docs).values()).isNotEmpty().noneMatch(text -> text.contains("secret"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "|", textBlock = """
            *.log      | a/b.log    | true
            /b.log     | a/b.log    | false
            a/*.md     | a/b/c.md   | false
            a/**/c.md  | a/c.md     | true
            **/b       | x/b/c      | true
            b/         | b          | false
            [Bb]in     | x/Bin/y    | true
            [!a]?      | ab         | false
            a/**       | a/b/c      | true
            \\#x       | '#x'       | true
            [z-a]      | z          | false
            """)
    void readsGitsPatterns(String pattern, String path, boolean ignored) {
        assertThat(new GitIgnore(SitePath.ROOT, pattern).covers(new SitePath(path)))
                .isEqualTo(ignored);
    }
}
