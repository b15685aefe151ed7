package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ObsidianTest extends ProjectTest {
    @Override
    String kind() {
        return "obsidian";
    }

    @Test
    void linksAndEmbedsNotes() {
        build("""
                -- Home.md
                [[my NOTE#Two words|l]] [[Other name]] [[My note#^b]] [m](My%20note.md#Two%20words) [[Nowhere]] ==m==
                before ![[My note#Two words]] after

                ![[My note#^b]]
                ![[Home]] ![[Private]] ![[p.png|40]]
                -- Sub/My note.md
                ---
                aliases: [Other name]
                ---
                first ^b

                ## Two words
                [[Home]] ![](p.png)

                ## Next
                not embedded
                -- Sub/p.png
                x
                -- Sub/unused.png
                x
                -- Linked.md
                ---
                permalink: sub/linked
                ---
                -- Private.md
                ---
                publish: false
                ---
                secret
                """);
        assertThat(TestSite.own(built))
                .containsExactlyInAnyOrder("index.html", "sub/linked.html", "sub/My note.html", "Sub/p.png");
        assertThat(body("index.html"))
                .contains(
                        "<a href=\"sub/My%20note.html#two-words\">l</a> <a href=\"sub/My%20note.html\">Other name</a> <a href=\"sub/My%20note.html#block-b\">",
                        "<a href=\"sub/My%20note.html#two-words\">m</a> <span class=\"unresolved\">Nowhere</span> <mark>m</mark><br />",
                        "before </p>\n<div class=\"embed\">\n<h2>Two words</h2>\n<p><a href=\"./\">Home</a> <img src=\"Sub/p.png\" alt=\"\" /></p>\n</div>\n<p> after</p>",
                        "<div class=\"embed\">\n<p>first</p>\n</div>",
                        "width=\"40\"")
                .doesNotContain("not embedded", "secret");
        assertThat(body("sub/My note.html")).startsWith("<p id=\"block-b\">first</p>");
        assertThat(said).contains("Home.md:1:85: warning: no published file is named 'Nowhere'");
    }

    @Test
    void readsLinksAndTasksAsLooselyAsObsidian() {
        build("""
                -- Home.md
                [[Home\\|l]] [[#Setup Vault]] [[#^s]] [root](.)
                ## Setup & Vault
                1. step ^s
                   more
                2. [/] half

                >[!Best Practice|wide]
                >text
                """);
        assertThat(body("index.html"))
                .contains(
                        ">l</a>",
                        "href=\"#setup-vault\"",
                        "<h2 id=\"setup-vault\">",
                        "<li id=\"block-s\">step<br />",
                        "checked=\"\"> half",
                        "callout-best-practice\">\n<p class=\"callout-title\">Best practice</p>");
        assertThat(site.check("--from", "obsidian").err()).isEmpty();
    }

    @Test
    void aVaultWhoseReadmeIsHeldBackStillHasAHomePage() {
        TestSite site = new TestSite(folder, "README.md", "---\npublish: false\n---\nsecret", "Note.md", "a");
        Map<String, String> built = site.built("--from", "obsidian");
        assertThat(built.get("index.html")).contains("Note.html");
        assertThat(built.values()).noneMatch(text -> text.contains("secret"));
        assertThat(site.check("--from", "obsidian").err()).isEmpty();
    }

    @Test
    void noCommentReachesAnyOutput() {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                from = "obsidian"
                base_url = "https://a.test/"
                one_page = "all.html"
                [[feeds]]
                path = "f.xml"
                pages = "**"
                -- index.md
                ---
                date: 2026-01-01
                description: a %%secret%%
                ---
                # Title %%secret%%
                `%%shown%%` a %%secret ` %% b %%secret ` ![[secret.png]]%%

                %%
                ```
                secret
                %%
                > [!note] c %%secret%%
                > ```
                > %%shown%%
                d %%secret%% <b title="%%secret%%">e</b> ![[Other]]

                ```md file=Other.md
                ```
                -- Other.md
                ---
                date: 2026-01-01
                ---
                f %% secret, never closed

                secret
                -- secret.png
                x
                """);
        Map<String, String> built = site.built();
        assertThat(built).allSatisfy((path, text) -> assertThat(path + text).doesNotContain("secret"));
        assertThat(built.get("index.html")).contains("<code>%%shown%%</code> a  b", "<code>%%shown%%\n</code>");
    }
}
