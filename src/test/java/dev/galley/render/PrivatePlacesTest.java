package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.core.Publication;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A word that is written only in private places is in no output, by its name or in its bytes. */
class PrivatePlacesTest {
    private static final String WORD = "quokka";
    private static final int SITES = Integer.getInteger("galley.sites", 3);
    private static final String DRAFT =
            "---\ndraft: true\ntitle: quokka\ndate: 2020-01-01\ntags: [quokka]\n---\n# quokka\n\nquokka";
    private static final String SETTINGS = """
            drafts = "omit"
            base_url = "https://a.test/"
            sitemap = true
            one_page = "all.html"
            lists = [{ path = "posts/", pages = "**", feed = true, per_page = 1 }, { path = "tags/", pages = "**", by = "tags", feed = true }]
            """;

    /** Ways of marking a page that every kind of folder must heed. */
    private static final List<String> DRAFTS = List.of(
            DRAFT,
            "<!-- to do -->\n" + DRAFT,
            "\uFEFF\n<!--\na\n-->\n\n" + DRAFT.replace("\n", "\r\n"),
            DRAFT.replaceFirst("---", "--"),
            DRAFT.replace("---", "———"),
            DRAFT.replaceFirst("---\n", ""),
            "# quokka\n" + DRAFT,
            "<!-- a -->\n" + DRAFT.replace("draft:", "summary: >\n  <pre>\n  ```\n  a\n  ```\ndraft:"),
            "Finish this\n" + DRAFT.replace("draft:", "a: b\n\ndraft:"),
            "<!--\n---\ndraft: true\n---\n-->\nquokka",
            "<!-- draft: true -->\nquokka",
            DRAFT.replace("draft: true", "published: false"),
            "---\ntitle: quokka\n---\n" + DRAFT,
            "{\n  \"title\": \"quokka\",\n  \"draft\": true\n}\nquokka");

    /** A kind of folder: what every site of it has, where its pages go, and its own private places. */
    @SuppressWarnings("ImmutableEnumChecker") // The list is made by List.of.
    enum Kind {
        PLAIN(
                "",
                "",
                "index.md § [a](a.md) § a.md § ---¶date: 2020-01-01¶tags: [t]¶---¶a § b.md § b § _r.html § {{ record.name }}"
                        + " § _r.csv § name;Draft¶open;FALSCH¶quokka;WAHR¶quokka b;✓¶quokka c;vielleicht",
                "_quokka.md § quokka",
                "_notes/quokka.txt § quokka",
                ".quokka/a.md § quokka",
                "posts/index.md § ---¶draft: true¶title: quokka¶---¶quokka",
                "quokka.markdown § ---¶draft: true¶---¶quokka",
                "quokka-3.markdown § ---¶title: <code>¶¶draft: maybe¶---¶quokka",
                "quokka-4.md § ---¶darft: true¶---¶quokka",
                "quokka.htm § ---¶draft: yes¶---¶quokka",
                "quokka.txt § ---¶draft: true¶---¶quokka",
                "quokka-1.html § ---¶draft: true¶---¶quokka",
                "quokka-2.html § {% set draft = true %}quokka",
                "quokka/README.md § ---¶draft: true¶---¶quokka"),
        JEKYLL(
                "jekyll",
                "src/",
                "src/index.md § ---¶---¶a § src/_posts/2020-01-01-a.md § a § src/b.md § ---¶---¶b § .gitignore § *.local"
                        + " § _config.toml § source = 'src'¶exclude = ['private', '*secret*', 'notes/*.md']¶[collections.talks]¶output = true",
                "quokka.sh § quokka",
                "src/private-quokka.txt § quokka",
                "src/a/b-secret/quokka.html § quokka",
                "src/notes/deep/quokka.md § ---¶---¶quokka",
                "src/#quokka.md § ---¶---¶quokka",
                "src/~$quokka.docx § quokka",
                "src/quokka.local § quokka",
                "src/_talks/quokka.md § ---¶date: 2999-01-01¶redirect_from: /quokka-old/¶---¶quokka",
                "src/_posts/2999-01-01-quokka.md § quokka",
                "src/_drafts/quokka.md § quokka",
                "src/quokka-away.md § ---¶published: false¶redirect_to: https://quokka.test/¶---"),
        MKDOCS(
                "mkdocs",
                "docs/",
                "docs/index.md § a § docs/b.md § b § docs/c.md § c § mkdocs.yml § site_name: s¶draft_docs: drafts/¶exclude_docs: '*.key'"
                        + "¶nav: [index.md, b.md, {quokka: drafts/quokka.md}, {quokka again: drafts/quokka.md}] § docs/drafts/quokka.md § quokka",
                "quokka.md § quokka",
                "docs/drafts/quokka.csv § quokka",
                "docs/a/quokka.key § quokka"),
        MDBOOK(
                "mdbook",
                "src/",
                "book.toml § § src/a.md § a § src/b.md § b § src/quokka.md § ---¶draft: true¶---¶quokka"
                        + " § src/SUMMARY.md § - [A](a.md)¶- [B](b.md)¶- [quokka](quokka.md)¶- [quokka](quokka.md#again)",
                "quokka.rs § quokka",
                "src/quokka-unlisted.md § quokka"),
        OBSIDIAN(
                "obsidian",
                "Public/",
                "Public/a.md § a ![[p.svg]] ![[Pay]] § Public/b.md § b § .obsidian/publish.json § {\"included\": [\"Public\"], \"excluded\": [\"Public/Private\"]}",
                "Public/Private/Pay.md § quokka",
                "public/private/p.svg § <svg>quokka</svg>",
                "Diary/quokka.md § quokka",
                "Public/c.md § 5 %% 2¶¶text¶¶%% quokka %%",
                "Public/d.md § \\%% a %% b %% quokka %%",
                "Public/e.md § ---¶description: a %% b %% quokka %%¶---¶# e %% quokka %%",
                "Public/f.md § a | b¶--|--¶` | c¶%% quokka %% | d¶`e` | f",
                "Public/g.md § $$¶`¶$$¶%% quokka %% `x`",
                "Public/h.md § Up 50%% today. %%quokka%% and 20%% more.",
                "Public/i.md § C:\\%% quokka",
                "Public/j.md § ---¶description: Up 50%% today. %%quokka%% and 20%% more.¶---¶j",
                "Public/quokka.md § ---¶publish: false¶---¶quokka"),
        GITHUB(
                "github",
                "notes/",
                "README.md § [n](notes/) `[a](.x/code.md)` <!-- [a](.x/comment.md) -->¶¶[a]: .x/unused.md § notes/a.md § a § b.md § b",
                ".x/code.md § quokka",
                ".x/comment.md § quokka",
                ".x/unused.md § quokka",
                "f.md § ![[a](.x/alt.md)](https://a.test/p.png)¶¶[^1]: [a](.x/note.md) § .x/alt.md § quokka § .x/note.md § quokka",
                "notes/d.md § ---¶draft: true¶---¶[a](../.x/quokka.md) ![](quokka/p.svg) § .x/quokka.md § [b](quokka2.md) § .x/quokka2.md § quokka",
                "notes/quokka-drafts/a.md § ---¶draft: true¶---¶quokka");

        final String from;
        final String pages;
        final String always;
        final List<String> places;

        Kind(String from, String pages, String always, String... places) {
            this.from = from;
            this.pages = pages;
            this.always = always;
            this.places = List.of(places);
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aPrivateWordIsInNoOutput(Kind kind) throws IOException {
        for (int seed = 0; seed < SITES; seed++) {
            TestSite site = site(kind, seed);
            Map<String, String> built = site.built("--pdf");
            assertThat(built)
                    .containsKeys("sitemap.xml", "posts/atom.xml", "all.html", "manual.pdf", "posts/page/2/index.html");
            assertThat(built.keySet()).anyMatch(path -> path.contains("search"));
            for (Map.Entry<String, String> output : built.entrySet())
                assertThat(output.getKey() + "\n" + output.getValue())
                        .as("seed %d, %s", seed, output.getKey())
                        .doesNotContainIgnoringCase(WORD);
            try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
                assertThat(new PDFTextStripper().getText(pdf)).isNotBlank().doesNotContainIgnoringCase(WORD);
            }
            assertTheRuleTellsWhatWasExported(site, built.keySet());
        }
    }

    /** The first site has every private place, and the others have some of them, under other settings. */
    private TestSite site(Kind kind, int seed) {
        Random random = new Random(seed * 31L + kind.name().hashCode());
        List<String> files = new ArrayList<>(List.of(kind.always));
        for (String place : kind.places) {
            if (seed == 0 || random.nextBoolean()) files.add(place);
        }
        TestSite site = TestSite.ofLine(
                folder.resolve("site" + seed), String.join(" § ", files).replace("§ §", "§  §"));
        for (int i = 0; i < DRAFTS.size(); i++) {
            if (seed == 0 || random.nextBoolean()) site.write(kind.pages + WORD + "-draft" + i + ".md", DRAFTS.get(i));
        }
        String own = kind == Kind.PLAIN
                ? "records = [{ data = '_r.csv', path = 'r/{name}/', template = '_r.html' }]\norder_prefixes = "
                        + (seed % 2 == 1)
                : "from = '" + kind.from + "'";
        return site.write(
                "_galley.toml", SETTINGS + own + (random.nextBoolean() ? "\nhtml = 'minified'" : "\ncsp = true"));
    }

    private static void assertTheRuleTellsWhatWasExported(TestSite site, Set<String> exported) {
        Site.once(SiteOptions.defaults(site.content)).read(snapshot -> {
            for (String file : TestSite.read(site.content).keySet()) {
                Publication publication =
                        snapshot.publication(new SitePath(file), output -> exported.contains(output.value()));
                if (publication instanceof Publication.At at) {
                    assertThat(file).doesNotContain(WORD);
                    assertThat(exported).as(file).contains(at.output().value());
                } else if (publication instanceof Publication.HeldBack held) {
                    assertThat(held.hold().why()).isNotBlank();
                    held.previewedAt()
                            .ifPresent(output -> assertThat(exported).as(file).doesNotContain(output.value()));
                }
            }
            return snapshot;
        });
    }
}
