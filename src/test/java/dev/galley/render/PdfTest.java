package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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
                "_galley.toml",
                settings.toString(),
                "blog/a.md",
                "---\ndate: 2020-01-01\n---\n# Post\n\n[All](/archive/)",
                "named/index.md",
                "# Only a title",
                "told/index.md",
                "# Told\n\nAn introduction.");
        Document whole = Jsoup.parse(site.built("--pdf").get("all.html"));
        assertThat(whole.select(".chapter").eachText()).containsExactly("1 Blog", "1.1 Post", "2 Told");
        assertThat(whole.expectFirst("article a:containsOwn(All)").attr("href")).endsWith("archive/");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("Post", "An introduction.")
                    .doesNotContain("Archive", "Year", "Only a title", "Home");
        }
    }

    @Test
    void aPictureThatIsLargerThanThePageTakesTheSizeItIsGiven() throws IOException {
        List<String> sizes =
                List.of("width=50%", "width=20%", "width=200", "height=100", "width=5cm", "width=900", ".plain");
        TestSite site = new TestSite(
                folder,
                "index.md",
                sizes.stream().map(size -> "![a](a.png){" + size + "}\n\n").collect(Collectors.joining()));
        ImageIO.write(
                new BufferedImage(2000, 1000, BufferedImage.TYPE_BYTE_GRAY),
                "png",
                site.file("a.png").toFile());
        site.built("--pdf");
        List<String> drawn = new ArrayList<>();
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            new PDFTextStripper() {
                @Override
                protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
                    Matrix points = getGraphicsState().getCurrentTransformationMatrix();
                    if (operator.getName().equals("Do"))
                        drawn.add(Math.round(points.getScalingFactorX() * 25.4 / 72) + " by "
                                + (int) (points.getScalingFactorY() * 25.4 / 72 + 0.25));
                    else super.processOperator(operator, operands);
                }
            }.getText(pdf);
        }
        assertThat(drawn)
                .containsExactly("85 by 42", "34 by 17", "53 by 26", "53 by 26", "50 by 25", "170 by 85", "170 by 85");
    }

    @Test
    void theTextOfAnSvgIsDrawnOnAMachineWithNoFonts() throws Exception {
        TestSite site = new TestSite(
                folder,
                "index.md",
                "![Words](a.svg)",
                "a.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='300' height='60'>"
                        + "<text y='50' font-size='50' fill='#f00'>Words</text></svg>");
        // Java remembers the fonts that it has found in the user's home.
        ProcessBuilder build = site.process(List.of("-Duser.home=" + folder.resolve("home")), "build", "--pdf");
        build.environment()
                .put(
                        "FONTCONFIG_FILE",
                        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>")
                                .toString());
        TestSite.Run run = TestSite.finish(build);
        assertThat(run.status()).as(run.err()).isZero();
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            BufferedImage page = new PDFRenderer(pdf).renderImage(pdf.getNumberOfPages() - 1);
            int[] pixels = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
            assertThat(IntStream.of(pixels).filter(pixel -> pixel == 0xffff0000).count())
                    .isGreaterThan(100);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aJavaThatCannotLoadFontsIsToldWhatToInstall() throws Exception {
        TestSite site = new TestSite(
                folder,
                "index.md",
                "![Words](a.svg)",
                "a.svg",
                "<svg xmlns='http://www.w3.org/2000/svg'><text y='50'>Words</text></svg>");
        TestSite.Run run = TestSite.finish(site.process(
                List.of("-Duser.home=" + folder.resolve("home"), "-Dsun.awt.fontconfig=" + folder.resolve("none")),
                "build",
                "--pdf"));
        assertThat(run.err()).contains("install fontconfig").doesNotContain("fault of its own");
    }
}
