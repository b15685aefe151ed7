package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfTest {
    @TempDir
    Path folder;

    @Test
    void thePdfKeepsWordsWholeAndPrintsOnlyWhatShows() throws IOException {
        TestSite site = TestSite.ofLine(
                folder,
                "master-doc.txt § ---¶title: A¶part: part¶pdf-exclude: no¶---¶<div><style>.x{top:0}</style></div><p hidden>unseen</p>"
                        + "<table><tr><td>integer<td>Default<td>" + "some words ".repeat(60) + "</table>"
                        + "<table><tr><td>" + "w".repeat(200) + "<td>last</table>");
        site.built("--pdf");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("integer", "Default", "last")
                    .doesNotContain("top:0", "unseen", "w".repeat(200));
        }
    }

    @Test
    void thePdfHasSearchableTextAndTellsOfADamagedImage() throws IOException {
        TestSite site = TestSite.ofLine(
                folder,
                "master-doc.txt § ---¶title: A¶part: part¶---¶<p>official file <kbd class=c>S</kbd><img alt=cat src=/i.png></p>"
                        + " § source/i.png § no image § source/css/common.css § .c:before { content: 'Ctrl '; }");
        assertThat(site.build("--pdf").err()).contains("the image '/i.png' is left out");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("official file", "Ctrl S", "[image: cat]");
        }
    }

    @Test
    void aListIsAChapterOnlyIfItHasAnIntroductionOrHeadsOthers() throws IOException {
        StringBuilder settings = new StringBuilder("one_page = 'all.html'\nbase_url = 'https://me.example/'\n");
        for (String path : List.of("/", "archive/", "blog/", "by/year/", "named/", "told/"))
            settings.append("[[lists]]\npath = '" + path + "'\npages = 'blog/**'\n");
        TestSite site = new TestSite(
                folder,
                "_galley.toml", settings.toString(),
                "blog/a.md", "---\ndate: 2020-01-01\n---\n# Post\n\n[All](/archive/)",
                "named/index.md", "# Only a title",
                "told/index.md", "# Told\n\nAn introduction.");
        Document whole = Jsoup.parse(site.built("--pdf").get("all.html"));
        assertThat(whole.select(".chapter").eachText()).containsExactly("1 Blog", "1.1 Post", "2 Told");
        assertThat(whole.expectFirst("article a:containsOwn(All)").attr("href")).endsWith("archive/");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("Post", "An introduction.")
                    .doesNotContain("Archive", "Year", "Only a title", "Home");
        }
    }
}
