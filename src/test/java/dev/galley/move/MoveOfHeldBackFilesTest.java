package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A move keeps held-back files private, and their links working. */
class MoveOfHeldBackFilesTest {
    private static final String VAULT = "_galley.toml § from = 'obsidian' § index.md § i"
            + " § .obsidian/publish.json § {\"excluded\": [\"Priv\"]} § .gitignore § /diary.md";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        obsidian | W      | J      | W/P/p.md      | .obsidian/publish.json § {"excluded": ["W/P"]} | publish.json excludes its folder
        obsidian | W/P    | W/Q    | W/P/p.png     | .obsidian/publish.json § {"excluded": ["W/P"]} | holds back 'W/Q/p.png' too
        obsidian | W      | J      | W/p.md        | .gitignore § /W/p.md                           | .gitignore:1 ignores it
        github   | W      | J      | W/P/p.md      | .gitignore § /W/P/                             | .gitignore:1 ignores it
        github   | W/.gitignore | J/.gitignore | W/p.md | W/.gitignore § p.md                     | W/.gitignore:1 ignores it
        jekyll   | W      | J      | W/p.md        | _config.yml § exclude: [W/p.md]                | exclude has 'W/p.md'
        mkdocs   | docs/W | docs/J | docs/W/p.md   | mkdocs.yml § exclude_docs: /W/p.md             | exclude_docs leaves it out
        mkdocs   | docs/W | docs/J | docs/W/p.md   | mkdocs.yml § draft_docs: /W/p.md               | draft_docs makes it a draft
        mkdocs   | docs/W | docs/J | docs/W/p.png  | mkdocs.yml § draft_docs: /W/p.png              | draft_docs makes it a draft
        ``       | _W     | J      | _W/p.md       | a.md § a                                       | each file by its own name
        ``       | .W     | J      | .W/p.md       | a.md § a                                       | its name is a hidden one
        """)
    void refusesToPublishAFileThatItWasNotGiven(
            String tool, String from, String to, String held, String rule, String said) {
        TestSite site = TestSite.ofLine(folder, rule + " § docs/index.md § i § " + held + " § secret");
        if (!tool.isEmpty()) site.write("_galley.toml", "from = '" + tool + "'");
        Map<String, String> files = TestSite.read(site.content);
        TestSite.Run run = MoveTest.move(site, from, to);
        assertThat(run.status()).as(run.err()).isOne();
        assertThat(run.err()).contains("the move would let it be published", said);
        assertThat(TestSite.read(site.content)).isEqualTo(files);
    }

    @Test
    void movesAFolderOnceARuleHoldsBackItsNewPath() {
        TestSite site = TestSite.ofLine(folder, VAULT + " § Priv/p.md § secret");
        site.write(".obsidian/publish.json", "{\"excluded\": [\"Priv\", \"Own\"]}");
        assertThat(MoveTest.move(site, "Priv", "Own").err()).isEmpty();
        assertThat(site.file("Own/p.md")).exists();
        assertThat(site.built().values()).noneMatch(text -> text.contains("secret"));
    }

    @Test
    void publishesTheFileThatItWasGivenAndSaysSo() {
        TestSite site = TestSite.ofLine(folder, VAULT + " § Priv/p.md § p");
        TestSite.Run run = MoveTest.move(site, "Priv/p.md", "p.md");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("this file was not published, and now is");
    }

    @Test
    void keepsTheLinksOfAVaultsExcludedNotes() {
        TestSite site = TestSite.ofLine(
                folder,
                VAULT + " § pub.md § [[q]] § pic.png § x § diary.md § [[pub]] § Priv/q.md § [up](../pub.md)"
                        + " § Priv/p.md § [[pub]] ![[pic.png]] [[q]] [q](q.md) [[twin]] § Priv/twin.md § t § twin.md § t");
        for (String move :
                new String[] {"pub.md new.md", "pic.png shot.png", "Priv/q.md Priv/deep/r.md", "twin.md t.md"})
            assertThat(MoveTest.move(site, move.split(" ")[0], move.split(" ")[1])
                            .status())
                    .isZero();
        assertThat(TestSite.read(site.content))
                .containsEntry("Priv/p.md", "[[new]] ![[shot.png]] [[r]] [q](deep/r.md) [[twin]]")
                .containsEntry("Priv/deep/r.md", "[up](../../new.md)")
                .containsEntry("diary.md", "[[new]]")
                .containsEntry("new.md", "[[r]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        jekyll | _config.yml § exclude: [docs/p.md] | [a](a.md)
        jekyll | _config.yml § exclude: [docs/p.md] | [a]({% link docs/a.md %})
        mkdocs | mkdocs.yml § exclude_docs: p.md    | [a](a.md)
        """)
    void keepsTheLinksOfAToolsExcludedPages(String tool, String rule, String link) {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § from = '" + tool + "' § " + rule + " § docs/a.md § ---¶---¶a § docs/p.md § ---¶---¶"
                        + link);
        assertThat(MoveTest.move(site, "docs/a.md", "docs/b.md").err()).isEmpty();
        assertThat(site.file("docs/p.md")).content().endsWith(link.replace("a.md", "b.md"));
    }

    @Test
    void namesAnExcludedNoteThatItCannotRead() {
        TestSite site = TestSite.ofLine(folder, VAULT + " § a.md § a");
        site.write("Priv/p.md", "[[a]]" + " ".repeat(16 << 20));
        assertThat(MoveTest.move(site, "a.md", "b.md").err())
                .contains("Priv/p.md", "so any links in this file are left as they are");
    }
}
