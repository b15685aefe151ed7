package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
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
}
