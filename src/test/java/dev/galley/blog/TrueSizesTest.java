package dev.galley.blog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageTypeSpecifier;
import net.coobird.thumbnailator.util.BufferedImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A size that is offered looks like its original in a browser, and is no heavier. */
class TrueSizesTest {
    /** Gives the greatest difference between two pictures in the mean of a colour over a quarter, on a blue ground. */
    private static final String DIFFERENCE = """
            async urls => {
              const [a, b] = await Promise.all(urls.map(async url => {
                const image = Object.assign(new Image(), { src: url });
                await image.decode();
                const { width, height } = image;
                const pen = new OffscreenCanvas(width, height).getContext("2d");
                pen.fillStyle = "#468";
                pen.fillRect(0, 0, width, height);
                pen.drawImage(image, 0, 0);
                const means = Array(16).fill(0);
                pen.getImageData(0, 0, width, height).data.forEach((value, i) => {
                  const quarter = ((i >> 2) % width < width / 2 ? 0 : 1) + (i >> 2 < width * height / 2 ? 0 : 2);
                  means[quarter * 4 + i % 4] += value * 4 / width / height;
                });
                return [...means, 100 * width / height];
              }));
              return Math.round(Math.max(...a.map((mean, i) => Math.abs(mean - b[i]))));
            }""";

    @TempDir
    Path folder;

    /** Noise over a slope, so that a turn or a wrong mix of neighbours shows. */
    private static BufferedImage noise(int width, int height, int bands) {
        boolean alpha = bands % 2 == 0;
        BufferedImage image = ImageTypeSpecifier.createInterleaved(
                        ColorSpace.getInstance(bands < 3 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                        IntStream.range(0, bands).toArray(),
                        DataBuffer.TYPE_BYTE,
                        alpha,
                        false)
                .createBufferedImage(width, height);
        Random random = new Random(26);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int[] pixel = {100 + random.nextInt(100) + 50 * x / width, 100 + 100 * y / height, 90, 200};
                image.getRaster().setPixel(x, y, pixel);
            }
        }
        return image;
    }

    private static byte[] png(int bands) throws IOException {
        return TestPhotos.encode(noise(160, 80, bands), "png");
    }

    private static List<String> offered(String html, String name) {
        return Pattern.compile("galley-assets/images/" + Pattern.quote(name) + "\\S+")
                .matcher(html)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String images(Collection<String> names) {
        return names.stream().map(name -> "<img src=" + name + ">").collect(Collectors.joining());
    }

    /** Returns a lossless WebP of 160 by 80 with alpha and an orientation, which its outer header may declare. */
    private byte[] turnedWebp(boolean declaresAlpha) throws Exception {
        Path webp = folder.resolve("made.webp");
        TestSite.finish(new ProcessBuilder(
                TestBrowser.require("cwebp").toString(),
                "-lossless",
                Files.write(folder.resolve("made.png"), png(4)).toString(),
                "-o",
                webp.toString()));
        String chunks = "WEBPVP8X\n\0\0\0" + (declaresAlpha ? "\30" : "\10") + "\0\0\0\u009F\0\0O\0\0"
                + Files.readString(webp, ISO_8859_1).substring(12) + "EXIF\u008C\0\0\0"
                + TestMedia.text(TestPhotos.exif(6));
        return TestMedia.bytes("RIFF" + TestMedia.number(Integer.reverseBytes(chunks.length())) + chunks);
    }

    @Test
    @Tag("slow")
    void chromiumShowsEachSizeAsItShowsTheOriginal() throws Exception {
        byte[] linear = TestMedia.bytes(TestMedia.number(100_000));
        Map<String, byte[]> pictures = Map.of(
                "grey.png", png(1),
                "grey-alpha.png", png(2),
                "grey-gamma.png", TestPhotos.withChunk(png(2), "gAMA", linear),
                "gamma.png", TestPhotos.withChunk(png(3), "gAMA", linear),
                "wide.png", TestPhotos.withChunk(png(3), "cICP", new byte[] {12, 13, 0, 1}),
                "linear.png", TestPhotos.withChunk(png(4), "cICP", new byte[] {1, 8, 0, 1}),
                "profile.png",
                        TestPhotos.withChunk(
                                png(3),
                                "iCCPp\0\0",
                                TestPhotos.deflated(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB)
                                        .getData())),
                "turned.png", TestPhotos.withChunk(png(3), "eXIf", TestPhotos.exif(6)),
                "unturned.png", TestPhotos.withChunk(png(3), "eXIfExif\0\0", TestPhotos.exif(6)),
                "unturned.webp", turnedWebp(true));
        TestSite site = new TestSite(
                folder.resolve("site"),
                "_galley.toml",
                "images = {widths = [40], formats = ['webp']}",
                "index.html",
                images(pictures.keySet()));
        pictures.forEach(site::write);
        String html = site.built().get("index.html");
        try (Served served = new Served(site);
                TestBrowser browser = new TestBrowser(TestBrowser.Make.CHROMIUM, Map.of())) {
            com.microsoft.playwright.Page page = browser.open(served, "/");
            for (String name : pictures.keySet())
                assertThat(offered(html, name))
                        .as(name)
                        .isNotEmpty()
                        .allSatisfy(size -> assertThat((Integer) page.evaluate(DIFFERENCE, List.of(name, size)))
                                .as(size)
                                .isLessThan(5));
        }
    }

    @Test
    void aPictureWhoseSizesWouldDifferIsOfferedAsItIs() throws Exception {
        TestSite site = new TestSite(
                        folder.resolve("site"),
                        "_galley.toml",
                        "images = {widths = [40]}",
                        "a.html",
                        "<img src=hdr.png><img src=alpha.webp>")
                .write("hdr.png", TestPhotos.withChunk(png(3), "cICP", new byte[] {9, 16, 0, 1}))
                .write("alpha.webp", turnedWebp(false));
        assertThat(site.built().get("a.html"))
                .contains("hdr.png width=\"160\"", "alpha.webp width=\"160\"")
                .doesNotContain("srcset");
    }

    @Test
    void noSizeIsHeavierThanItsOriginal() throws IOException {
        TestBrowser.require("cwebp");
        BufferedImage palette = new BufferedImage(400, 200, BufferedImage.TYPE_BYTE_BINARY);
        palette.getRaster()
                .setPixels(0, 0, 400, 200, new Random(26).ints(400 * 200, 0, 2).toArray());
        Map<String, byte[]> pictures = Map.of(
                "palette.png", TestPhotos.encode(palette, "png"),
                "noise.jpg", TestPhotos.encode(BufferedImages.copy(palette, BufferedImage.TYPE_INT_RGB), "jpeg"),
                "turned.jpg", TestPhotos.jpeg(200, 400, 6),
                "alpha.png", TestPhotos.encode(noise(400, 200, 4), "png"));
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "images = {widths = [20, 300, 390], quality = 100, formats = ['webp']}",
                "a.html",
                images(pictures.keySet()));
        pictures.forEach(site::write);
        String html = site.built().get("a.html");
        pictures.forEach((name, original) -> assertThat(offered(html, name))
                .isNotEmpty()
                .allSatisfy(size ->
                        assertThat(Files.size(site.docs.resolve(size))).as(size).isLessThanOrEqualTo(original.length)));
        assertThat(html).contains("srcset=\"galley-assets/images/palette.png-20x10.png 20w, palette.png 400w\"");
    }

    @Test
    void aPictureTooLongForWebpIsOfferedInItsOwnFormat() throws IOException {
        TestBrowser.require("cwebp");
        TestSite site = new TestSite(
                        folder,
                        "_galley.toml",
                        "images = {widths = [10, 30], formats = ['webp']}",
                        "a.html",
                        "<img src=p.png>")
                .write("p.png", TestPhotos.encode(noise(20, 17_000, 3), "png"));
        assertThat(site.built().get("a.html"))
                .contains("srcset=\"galley-assets/images/p.png-10x8500.png 10w, p.png 20w\"")
                .doesNotContain("webp");
    }
}
