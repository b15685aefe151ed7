package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.platform.FileTransaction;
import dev.galley.platform.Resources;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of a file that is held back, and what is not held back. */
class HeldBackTest {
    private static final String RECORDS = "[[records]]\ndata = '_r.csv'\npath = 'r/{name}/'\ntemplate = '_r.html'";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.md       | <!-- check -->¶---¶draft: true¶---¶x | a.md:3:1
            a.md       | --¶title: t¶Draft = "yes"¶--¶x       | a.md:3:1
            a.md       | ---¶title: t¶---¶¶---¶draft: true¶---| a.md:6:1
            a.md       | Check this¶---¶draft: true¶---¶x     | a.md:3:1
            a.md       | ---yaml¶draft: true¶---¶x            | a.md:2:1
            a.md       | \u200B---¶draft: true¶---¶x          | a.md:2:1
            a.md       | ---\u00A0¶draft: true¶---¶x          | a.md:2:1
            a.md       | {"title": "a", "draft": true}¶x      | a.md:1:1
            a.md       | <!-- a -->¶---¶draft: maybe¶---¶x    | a.md:3:1
            a.md       | <!-- a -->¶---¶draft:¶  true¶---¶x   | a.md:3:1
            a.md       | <!-- a -->¶---¶{a: b, draft: 1}¶---  | a.md:3:6
            a.md       | <!-- a -->¶+++¶a = [¶"b",¶]¶draft = true¶+++ | a.md:6:1
            a.asciidoc | ---¶draft: true¶---¶x                | a.asciidoc:2:1
            a.md       | ---¶title: t¶---¶draft: true¶¶x      | a.md:4:1
            a.md       | ~~~¶title: t¶draft: true¶~~~¶x       | a.md:3:1
            a.md       | draft：true¶¶x                       | a.md:1:1
            a.markdown | ---¶draft: true¶---¶x                | a.markdown:2:1
            a.markdown | ---¶title: A <pre> tag¶draft: true¶---¶x | a.markdown:3:1
            a.html     | ---¶tags:¶- <script>¶draft: true¶---¶x | a.html:4:1
            a.md       | <!-- a -->¶---¶summary: >¶  ```¶  a¶¶  ```¶  ---¶draft: true¶--- | a.md:9:1
            a.markdown | +++¶a = '''¶```sh¶b¶¶```¶'''¶draft = true¶+++ | a.markdown:8:1
            a.md       | Finish this¶---¶title: x¶¶draft: true¶---¶x | a.md:5:1
            a.md       | Mend <code>a</code>¶---¶draft: true¶---¶x | a.md:3:1
            a.markdown | ---¶title: x¶¶draft: 1¶---           | a.markdown:4:1
            a.markdown | ---¶title: x¶¶draft: maybe¶---       | a.markdown:4:1
            a.markdown | ---¶published: false¶---             | a.markdown:2:1
            a.md       | <!--¶---¶draft: true¶---¶-->¶x       | a.md:3:1
            a.md       | <!--¶---¶draft: 1¶---¶-->¶x          | a.md:3:1
            a.md       | <!-- draft: true -->¶x               | a.md:1:6
            a.html     | {# note #}¶---¶draft: true¶---¶x     | a.html:3:1
            """)
    void aStrayMarkHoldsAFileBackWhateverTheSettingsSay(String file, String text, String place) {
        TestSite site = TestSite.ofLine(folder, "index.md § x § " + file + " § " + text);
        assertThat(site.build().err())
                .containsOnlyOnce("content/" + place + ": warning: this is not read as front matter")
                .contains("[held-back]");
        assertThat(TestSite.own(site.built())).containsExactly("index.html");
        assertThat(site.check().err()).contains("[held-back]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Write this.¶¶draft: true",
                "# Drafts¶¶```yaml¶draft: true¶```",
                "# Drafts¶¶    draft: true",
                "<!-- draft: false -->¶x",
                "Write this.¶¶<!-- draft: true -->",
                "Drafts¶---¶Note: write this.¶¶```yaml¶draft: true¶```¶¶More¶---",
                "Drafts¶---¶¶Write:¶¶    draft: true¶¶---",
                "<!-- a -->¶---¶draft: false¶---",
                "---¶draft: false¶---¶---¶draft: true¶---",
                "---¶title: t¶---¶Text¶draft: true",
                "- draft: true",
                "# Minutes¶¶Author: Ann¶Draft: 1",
                "Minutes¶---¶Draft: second¶¶Present¶---",
                "Write this.¶¶```¶---¶draft: true¶---¶```",
                "Write this.¶¶    ---¶    draft: true¶    ---",
                "<pre>¶---¶draft: true¶---¶</pre>",
                "Draft: the second of three"
            })
    void aPageThatOnlySpeaksOfDraftsIsPublished(String text) {
        TestSite site = TestSite.ofLine(folder, "a.md § " + text);
        assertThat(site.build().err()).doesNotContain("held-back");
        assertThat(site.built()).containsKey("a.html");
    }

    @Test
    void aProjectsPageSaysThatItIsADraftInAnyWordsAndAnyLayout() {
        List<String> drafts = List.of(
                "draft: ja",
                "Draft: ✓",
                "draft: maybe",
                "published: 0",
                "{publish: false}",
                "published:\n  false",
                "draft:\ttrue");
        TestSite site = TestSite.ofLine(
                folder,
                "README.md § ---¶draft: nein¶published:¶--- § dated.md § ---¶published: 2020-01-01¶theme:¶  draft: true¶---");
        for (int i = 0; i < drafts.size(); i++) site.write(i + ".md", "---\n" + drafts.get(i) + "\n---\nx");

        assertThat(TestSite.own(site.built("--from", "github"))).containsExactlyInAnyOrder("index.html", "dated.html");
        assertThat(site.build("--from", "github").err())
                .containsOnlyOnce("2.md:2:1: warning: this is neither yes nor no");
    }

    @Test
    void jekyllHoldsBackAFileOfAnyEndingByItsFrontMatter() {
        TestSite site = TestSite.ofLine(
                folder,
                "_config.yml § collections: {t: {output: true}} § index.md § ---¶---¶x § open.csv § a"
                        + " § a.php § ---¶published: false¶---¶x § b.svg § ---¶published: false¶---¶<svg/>"
                        + " § _t/c.csv § ---¶date: 2999-01-01¶---¶x");

        assertThat(TestSite.own(site.built("--from", "jekyll"))).containsExactlyInAnyOrder("index.html", "open.csv");
    }

    @Test
    void copyPublishesAFileWithAStrayMark() {
        TestSite site =
                TestSite.ofLine(folder, "_galley.toml § copy = ['*.markdown'] § a.markdown § ---¶draft: true¶---");
        assertThat(site.built()).containsKey("a.markdown");
    }

    @ParameterizedTest
    @CsvSource({
        "WAHR,true",
        "VRAI,true",
        "ja,true",
        "✔\uFE0F,true",
        "ИСТИНА,true",
        "X,true",
        "FALSCH,false",
        "faux,false",
        "Não,false",
        "いいえ,false",
        "'',false",
        "0,false"
    })
    void aRecordsDraftCellIsReadInTheLayoutsLanguages(String cell, boolean isDraft) {
        TestSite site = new TestSite(
                folder, "_galley.toml", RECORDS, "_r.html", "{{ draft }}", "_r.csv", "name;Draft\na;" + cell);
        assertThat(site.build().err()).isEmpty();
        assertThat(site.built().get("r/a/index.html")).isEqualToIgnoringCase(String.valueOf(isDraft));
    }

    @Test
    void anUnknownCellHoldsItsPageBack() {
        TestSite site =
                new TestSite(folder, "_galley.toml", RECORDS, "_r.html", "x", "_r.csv", "name;draft\na;no\nb;maybe");
        assertThat(site.build().err())
                .contains("_r.csv:3:3: warning: 'maybe' is neither yes nor no, so r/b/index.html is held back");
        assertThat(TestSite.own(site.built())).containsExactly("r/a/index.html");
    }

    @Test
    void everyLanguageOfTheLayoutHasItsWordsForNo() throws IOException {
        Properties truth = Resources.properties("site/truth.properties");
        try (Stream<Path> languages = Files.list(Path.of("src/main/resources/dev/galley/site/words"))) {
            assertThat(languages)
                    .allMatch(file -> truth.containsKey(
                            "no." + file.getFileName().toString().replace(".properties", "")));
        }
    }

    @Test
    void aFileThatOnlyOmittedDraftsUseIsPublishedWithAWarning() {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § drafts = 'omit' § index.md § ![](both.svg) § a.md § ---¶draft: true¶---¶![](plan.svg) ![](both.svg) <link rel=stylesheet href=s.css>"
                        + " § s.css § a{background:url(dot.svg)} § plan.svg § <svg/> § both.svg § <svg/> § dot.svg § <svg/> § spare.svg § <svg/>");
        for (TestSite.Run run : List.of(site.build(), site.check()))
            assertThat(run.err().lines().filter(line -> line.endsWith("such as content/a.md [draft-file]")))
                    .map(line -> line.split(":")[0])
                    .containsExactly("content/dot.svg", "content/plan.svg", "content/s.css");
        assertThat(site.built()).containsKey("plan.svg");
    }

    @Test
    void aDraftUsesItsCoverItsTextFilesAndWhatItsScriptsImport() {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § drafts = 'omit' § index.md § ---¶image: both.svg¶--- § both.svg § <svg/> § cover.svg § <svg/>"
                        + " § d.md § ---¶draft: true¶image: cover.svg¶---¶[n](notes.txt) ![](both.svg) <script type=module src=a.js></script>"
                        + " § notes.txt § x § a.js § import './b.js'; § b.js § export {};");

        assertThat(site.build().err().lines().filter(line -> line.endsWith("[draft-file]")))
                .map(line -> line.split(":")[0])
                .containsExactly("content/a.js", "content/b.js", "content/cover.svg", "content/notes.txt");
    }

    @Test
    void aFootnoteThatIsUsedPublishesTheHiddenPageThatItLinksTo() {
        TestSite site = TestSite.ofLine(folder, "README.md § a[^N]¶¶[^n]: [b](.x/b.md) § .x/b.md § b");

        assertThat(site.built("--from", "github")).containsKey("dot.x/b.html");
    }

    @Test
    void aLinkToAFileThatIsHeldBackSaysWhy() {
        TestSite site = TestSite.ofLine(
                folder, "_config.yml § exclude: [pay] § index.md § ---¶---¶[a](payroll.csv) § payroll.csv § x");
        assertThat(site.build("--from", "jekyll").err()).contains("the file is there, but Jekyll's exclude has 'pay'");
    }

    @Test
    void aNoteMayAskToBePublishedFromAFolderThatIsNot() {
        TestSite site = TestSite.ofLine(
                folder,
                ".obsidian/publish.json § {\"included\": [\"In\"], \"excluded\": [\"Out\"]} § In/a.md § ![[p.svg]] § Files/p.svg § <svg/>"
                        + " § Out/b.md § ---¶publish: true¶--- § Out/c.md § c § d.md § d § e.md § e");
        assertThat(site.build("--from", "obsidian").err())
                .contains("publish.json:1:2: warning: d.md and 1 more lie outside these folders");
        assertThat(TestSite.own(site.built("--from", "obsidian")))
                .containsExactlyInAnyOrder("index.html", "In/a.html", "Out/b.html", "Files/p.svg");
    }

    /** Each {@code S} is private, and each {@code P} must be published. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P %% S %% P¶¶%%¶S¶¶S¶%%¶¶P                   |
            P %% S¶¶S %% P                               |
            %%¶S¶¶S¶%%¶%%¶S¶¶S¶%%¶P                      |
            P \\%% P \\%% P `%%` P %% S %% P             |
            P %%S%% P¶¶5 %% 2¶¶text¶¶%% S %%             | 3:3
            P¶¶5 %% 2¶¶%% S                              | 3:3
            P¶¶5 %% 2¶¶a %% S %% b¶¶7 %% 3               | 3:3
            P¶¶5 %% 2¶¶%%¶S¶¶S¶%%¶¶7 %% 3                | 3:3
            P¶¶%%¶S¶¶%%¶S¶%%¶¶text                       | 3:1
            P \\%% S %% text %% S %%                     | 1:3
            P %% C:\\%% text %% S\\%%                    | 1:3
            P¶¶%% S                                      | 3:1
            P¶¶5 %% 2¶%% S %%¶7 %% 3                     | 3:3
            P¶¶%%¶5 %% 2 S¶%%¶¶%%¶7 %% 3 S¶%%            | 3:1
            P¶¶%%¶```r¶5 %% 2 S¶```¶%%                   | 3:1
            P¶¶%%¶```mermaid¶%% S¶%% S¶```¶%%            | 3:1
            P 50%% a. %%S%% and 20%% more.               | 1:5
            P 50%% a. %% S %% and 20%% more.             | 1:5
            P a %% b %%S%% c %% d                        | 1:5
            P C:\\%% S                                   | 1:5
            P%% S %% P 5%%S%% P %% S %%P %% S %%         |
            $$¶`¶$$¶%% S %% `P`                          |
            > [!note] `%%` P¶> - `%%` P %% S %%          |
            P %%%% S %%%%                                | 1:3
            """)
    void aVaultsMarksPairOrTheRestIsHeldBack(String note, String place) {
        TestSite site = TestSite.ofLine(folder, "_layout.html § {{ content }} § a.md § " + note);
        String said = site.build("--from", "obsidian").err();
        String page = site.built("--from", "obsidian").get("a.html");
        assertThat(page).doesNotContain("S");
        assertThat(page.replaceAll("[^P]", "")).isEqualTo(note.replaceAll("[^P]", ""));
        if (place == null) assertThat(said).isEmpty();
        else assertThat(said).contains("a.md:" + place + ": warning: from here on the %% marks do not pair");
    }

    @Test
    void codeInAVaultEndsWithItsCell() {
        TestSite site = new TestSite(
                folder,
                "a.md",
                "a | b\n--|--\n` | c\n%% secret %% | d\n`%%` | e",
                "b.md",
                "` | %% secret %% | `\n--|--|-- %% c %%\n");
        assertThat(site.build("--from", "obsidian").err()).contains("b.md:1:5").doesNotContain("a.md");
        assertThat(site.built("--from", "obsidian").get("a.html")).contains("<code>%%</code>");
        assertThat(site.built("--from", "obsidian").values()).noneMatch(output -> output.contains("secret"));
    }

    @Test
    void aLoneEscapedMarkIsNamed() {
        TestSite site = new TestSite(folder, "a.md", "a \\%% shown\n\nb \\%\\% c");
        assertThat(site.build("--from", "obsidian").err())
                .containsOnlyOnce("warning")
                .contains("a.md:1:3", "[comment-mark]");
        assertThat(site.built("--from", "obsidian").get("a.html")).contains("a %% shown", "b %% c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        published: false              | false | [held-back]
        publish: "no"                 | false | [held-back]
        publised: false               | false | [held-back]
        drafts: true                  | false | [held-back]
        darft: true                   | false | [held-back]
        is_draft: yes                 | false | [held-back]
        craft: true                   | true  | [draft-key]
        published: false¶draft: false | true  |
        published: 2020-01-02         | true  |
        published: May 2020           | true  |
        published:                    | true  |
        published: true               | true  |
        drafts: [a, b]                | true  |
        drafts: 1                     | true  |
        drafts: false                 | true  |
        """)
    void aFieldThatMayMeanADraftHoldsAnOwnPageBack(String field, boolean isPublished, String rule) {
        TestSite site = TestSite.ofLine(folder, "index.md § x § a.md § ---¶" + field + "¶---¶x");
        String said = site.build().err();
        if (rule == null) assertThat(said).isEmpty();
        else assertThat(said).containsOnlyOnce("warning").contains("a.md:2:1", rule);
        assertThat(site.built().containsKey("a.html")).isEqualTo(isPublished);
    }

    @Test
    void noSizeIsMadeOfAPictureThatIsOmitted() throws IOException {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § from = 'mkdocs'¶images = true § mkdocs.yml § draft_docs: plan.png § docs/index.md § ![](plan.png) ![](open.png)");
        BufferedImage picture = new BufferedImage(1000, 100, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(0, 0, 1000, 100, new Random(1).ints(100_000).toArray(), 0, 1000);
        for (String name : List.of("plan", "open"))
            ImageIO.write(picture, "png", site.file("docs/" + name + ".png").toFile());
        List<String> built = List.copyOf(site.built().keySet());
        assertThat(built)
                .noneMatch(path -> path.contains("plan"))
                .filteredOn(path -> path.contains("open"))
                .hasSizeGreaterThan(1);
        assertThat(site.build().err()).contains("[omitted-draft]");
    }

    @Test
    void aPatternOfMkDocsThatCannotBeReadIsNamed() {
        TestSite site =
                TestSite.ofLine(folder, "mkdocs.yml § site_name: s¶exclude_docs: '[z-a].md' § docs/index.md § x");
        assertThat(site.build("--from", "mkdocs").err()).contains("mkdocs.yml:2:", "'[z-a].md' is not a pattern");
    }

    @Test
    void aRepositoryThatCannotBeReadIsNamedAtAnyDepth() {
        TestSite site =
                TestSite.ofLine(folder, "README.md § x § .git § gitdir: gone § in/a.md § x § in/.git § gitdir: gone");
        assertThat(site.build("--from", "github").err().lines().filter(line -> line.endsWith("[git]")))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        publish: flase        | false | [held-back]
        published: maybe      | false | [held-back]
        darft: true           | true  | [draft-key]
        publised: false       | true  | [draft-key]
        published: 2020-01-02 | true  |
        published: May 2020   | true  |
        publish: yes          | true  |
        """)
    void aSlipInAProjectsMarkIsNamed(String field, boolean isPublished, String rule) {
        TestSite site = TestSite.ofLine(folder, "README.md § x § a.md § ---¶" + field + "¶---¶x");
        String said = site.build("--from", "github").err();
        if (rule == null) assertThat(said).isEmpty();
        else assertThat(said).contains("a.md:2:1", rule);
        assertThat(site.built("--from", "github").containsKey("a.html")).isEqualTo(isPublished);
    }

    @Test
    void aColumnMayAskWhetherItIsADraftAndWordsLockFileIsIgnored() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "drafts = 'omit'\n" + RECORDS,
                "_r.html",
                "x",
                "_r.csv",
                "name;Draft?\na;no\nb;yes",
                "~$letter.docx",
                "x");
        assertThat(TestSite.own(site.built())).containsExactly("r/a/index.html");
    }

    @Test
    void formatLeavesAPluginsCodeAlone() {
        String code = "<%*\nlet a = `x\n\n\n\ny`\n%>\n";
        TestSite site = new TestSite(folder, "a.md", "a\n\n\n\nb\n\n" + code);
        assertThat(site.galley("format", "--from", "obsidian", site.content).status())
                .isZero();
        assertThat(site.file("a.md")).hasContent("a\n\nb\n\n" + code);
    }

    @Test
    void aPreviewSaysThatAStoppedRunMayHaveLeftASourceHalfWritten() {
        TestSite site = new TestSite(folder, "a.md", "x", FileTransaction.JOURNAL, "");

        // The content folder is refused as an output, which ends the call.
        TestSite.Run run = site.galley("serve", site.content, site.content);

        assertThat(run.err()).contains(FileTransaction.JOURNAL + " is of a run that has not finished");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `published: false¶title: [`        => false
            `title: A¶draft: "yes"`            => false
            `example: |¶ published: false`     => true
            """)
    void anotherToolsMarkCountsInBrokenFrontMatterButNotInsideAText(String front, boolean isPublished) {
        TestSite site = TestSite.ofLine(folder, "_config.yml § title: T § a.md § ---¶" + front + "¶---¶x");

        assertThat(site.built("--from", "jekyll").containsKey("a.html")).isEqualTo(isPublished);
    }

    @Test
    void aBuildSaysThatAStoppedRunMayHaveLeftASourceHalfWritten() {
        TestSite site = new TestSite(folder, "a.md", "x", FileTransaction.JOURNAL, "");
        assertThat(site.build().err()).contains(FileTransaction.JOURNAL + " is of a run that has not finished");
    }

    @Test
    void aMistypedFenceIsNamedThoughItsPageIsHeldBack() {
        assertThat(TestSite.ofLine(folder, "a.md § ----¶draft: true¶----¶x")
                        .build()
                        .err())
                .containsOnlyOnce("a.md:1:1: warning: this looks like front matter")
                .containsOnlyOnce("[held-back]");
    }
}
