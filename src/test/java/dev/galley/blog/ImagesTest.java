package dev.galley.blog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.drew.imaging.ImageMetadataReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.GpsDirectory;
import com.drew.metadata.xmp.XmpDirectory;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.image.BadImage;
import dev.galley.image.ImageHeader;
import dev.galley.image.LocationData;
import dev.galley.platform.FileCache;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImagesTest {
    @TempDir
    Path folder;

    private TestSite site(String settings, String html) {
        return new TestSite(folder, "_galley.toml", settings, "d/a.html", html);
    }

    private static BufferedImage size(TestSite site, String name) throws IOException {
        return ImageIO.read(site.docs.resolve("galley-assets/images/" + name).toFile());
    }

    private static void assertColour(BufferedImage image, int x, int y, int rgb) {
        for (int shift : List.of(0, 8, 16))
            assertThat(image.getRGB(x, y) >> shift & 0xFF)
                    .as("%06x at %d, %d", image.getRGB(x, y), x, y)
                    .isCloseTo(rgb >> shift & 0xFF, Offset.offset(12));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            <img src=p.jpg>                      => <img src=p.jpg width="200" height="100" loading="lazy" srcset="../galley-assets/images/d/p.jpg-50x25.jpg 50w, p.jpg 200w" sizes="(max-width: 200px) 100vw, 200px">
            <img src=p.jpg width=20 srcset=p.jpg loading=eager> => <img src=p.jpg width=20 srcset=p.jpg loading=eager height="10">
            <img src=s.svg><img src=g.gif>       => <img src=s.svg width="96" height="48" loading="lazy"><img src=g.gif width="80" height="60" loading="lazy">
            <img src=https://a.test/p.jpg>       => <img src=https://a.test/p.jpg>
            {{ 'p.jpg' | image(width=999) }}     => {'url': '/galley-assets/images/d/p.jpg-200x100.jpg', 'width': 200, 'height': 100}
            {{ 'p.jpg' | image(400, 400) }}      => {'url': '/galley-assets/images/d/p.jpg-100x100.jpg', 'width': 100, 'height': 100}
            {{ ('p.jpg' | image(height=10)).width }} => 20
            """)
    void describesAnImageAndNeverEnlargesIt(String html, String published) throws IOException {
        TestSite site = site("images = {widths = [50, 300, 600]}", html)
                .write("d/p.jpg", TestPhotos.jpeg(200, 100, 1))
                .write("d/g.gif", TestPhotos.encode(TestPhotos.pixels(80, 60, false), "gif"))
                .write("d/s.svg", "<svg width='1in' viewBox='0 0 2 1'/>");
        assertThat(site.built()).containsEntry("d/a.html", published);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 40x20, 5, 5",
        "2, 40x20, 35, 5",
        "3, 40x20, 35, 5",
        "4, 40x20, 5, 5",
        "5, 40x80, 5, 5",
        "6, 40x80, 5, 5",
        "7, 40x80, 5, 75",
        "8, 40x80, 5, 75"
    })
    void turnsAPhotoUpright(int orientation, String size, int redX, int redY) throws IOException {
        TestSite site =
                site("", "{{ 'p.jpg' | image(width=40) }}").write("d/p.jpg", TestPhotos.jpeg(200, 100, orientation));
        site.built();
        assertColour(size(site, "d/p.jpg-" + size + ".jpg"), redX, redY, 0xFF0000);
    }

    @Test
    void honoursProfilesAndKeepsTransparency() throws IOException {
        BufferedImage grey = new BufferedImage(40, 40, BufferedImage.TYPE_3BYTE_BGR);
        Arrays.fill(((DataBufferByte) grey.getRaster().getDataBuffer()).getData(), (byte) 128);
        byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        TestSite site = site("images = {widths = [20]}", "<img src=a.jpg><img src=b.png><img src=c.png>")
                .write(
                        "d/a.jpg",
                        TestPhotos.withSegment(TestPhotos.encode(grey, "jpeg"), 0xE2, "ICC_PROFILE\0\1\1", linear))
                .write(
                        "d/b.png",
                        TestPhotos.withChunk(TestPhotos.encode(grey, "png"), "iCCPp\0\0", TestPhotos.deflated(linear)))
                .write("d/c.png", TestPhotos.encode(TestPhotos.pixels(80, 80, true), "png"));
        site.built();
        assertColour(size(site, "d/a.jpg-20x20.jpg"), 9, 9, 0xBCBCBC);
        assertColour(size(site, "d/b.png-20x20.png"), 9, 9, 0xBCBCBC);
        assertThat(size(site, "d/c.png-20x20.png").getRGB(2, 9)).isEqualTo(0xFFFF0000);
        assertThat(size(site, "d/c.png-20x20.png").getRGB(18, 9)).isZero();
    }

    @Test
    void locationLeavesEveryPhotoAndItsPixelsStay() throws Exception {
        byte[] jpeg = TestPhotos.jpeg(64, 32, 6);
        byte[] png = TestPhotos.withChunk(
                TestPhotos.withChunk(
                        TestPhotos.encode(TestPhotos.pixels(8, 8, false), "png"), "eXIf", TestPhotos.exif(1)),
                "iTXtXML:com.adobe.xmp\0\1\0\0\0",
                TestPhotos.deflated(TestPhotos.XMP.getBytes(UTF_8)));
        TestSite site = site("", "").write("a.jpg", jpeg).write("b.png", png);
        assertThat(site.build().err())
                .contains("a.jpg: warning: this photo tells where", "b.png: warning: this photo tells where");
        assertThat(site.check().err()).contains("[photo-location]");
        assertThat(site.write("_galley.toml", "images = true").build().err()).isEmpty();
        for (String name : List.of("a.jpg", "b.png")) {
            assertThat(ImageMetadataReader.readMetadata(site.file(name).toFile())
                            .getFirstDirectoryOfType(GpsDirectory.class)
                            .getGeoLocation())
                    .isNotNull();
            Metadata left =
                    ImageMetadataReader.readMetadata(site.docs.resolve(name).toFile());
            assertThat(left.getDirectories())
                    .noneMatch(directory -> directory instanceof GpsDirectory || directory.hasErrors());
            assertThat(left.getDirectoriesOfType(XmpDirectory.class))
                    .allSatisfy(xmp -> assertThat(xmp.getXmpProperties()).containsOnlyKeys("xmp:Rating"));
            assertThat(left.getFirstDirectoryOfType(ExifIFD0Directory.class).getInt(ExifIFD0Directory.TAG_ORIENTATION))
                    .isEqualTo(name.equals("a.jpg") ? 6 : 1);
        }
        assertThat(Files.readAllBytes(site.docs.resolve("a.jpg")))
                .hasSameSizeAs(jpeg)
                .endsWith(Arrays.copyOfRange(jpeg, jpeg.length - 600, jpeg.length));
        assertThat(site.file("a.jpg")).hasBinaryContent(jpeg);
    }

    @Test
    void theCacheNeverChangesTheResultAndIsBounded() throws IOException {
        TestSite site =
                site("images = {widths = [20, 30]}", "<img src=p.jpg>").write("d/p.jpg", TestPhotos.jpeg(200, 100, 1));
        site.built();
        File[] kept = site.user().cache().resolve("images").toFile().listFiles();
        assertThat(kept).hasSize(2);
        byte[] first = Files.readAllBytes(kept[0].toPath());
        Files.write(kept[1].toPath(), first);
        Files.write(kept[0].toPath(), Arrays.copyOf(first, 99));
        assertThat(site.build().out()).contains(" 0 written");

        FileCache cache = new FileCache(folder.resolve("small"), 1000);
        for (int i = 0; i < 30; i++) cache.put("key" + i, new byte[100]);
        assertThat(folder.resolve("small").toFile().list()).hasSizeBetween(1, 9);
    }

    @Test
    void writesAndReadsWebp() throws Exception {
        TestBrowser.require("cwebp");
        TestSite site = site("images = {widths = [40], formats = ['webp']}", "<img src=p.png alt=x>")
                .write("d/p.png", TestPhotos.encode(TestPhotos.pixels(80, 40, true), "png"));
        assertThat(site.built().get("d/a.html"))
                .matches(
                        "<picture><source type=\"image/webp\" srcset=\"[^\"]*p.png-40x20.webp 40w\".*<img .*></picture>");
        site.write("d/w.webp", Files.readAllBytes(site.docs.resolve("galley-assets/images/d/p.png-40x20.webp")))
                .write("d/b.txt", "{{ 'w.webp' | image(20) }}")
                .built();
        assertColour(size(site, "d/w.webp-20x10.png"), 2, 5, 0xFF0000);
        assertThat(size(site, "d/w.webp-20x10.png").getRGB(18, 5) >>> 24).isZero();
        ProcessBuilder without = site.process(List.of(), "build");
        without.environment().put("PATH", "");
        assertThat(TestSite.finish(without).out()).contains("_galley.toml:1:", "cwebp, which is not on the PATH");
    }

    @Test
    void namesAPictureThatIsDamagedOrTooLarge() throws IOException {
        TestSite site = site("images = {widths = [20]}", "\n<img src=p.png>").write("d/p.png", "no picture");
        assertThat(site.refused()).contains("d/a.html:2:10: error: content/d/p.png is damaged");
        byte[] huge = TestPhotos.encode(TestPhotos.pixels(8, 8, false), "png");
        ByteBuffer.wrap(huge).putInt(16, 20_000).putInt(20, 20_000);
        assertThat(site.write("d/p.png", huge).refused())
                .contains("d/a.html:2:10:", "over the limit of 200 megapixels");
        byte[] whole = TestPhotos.jpeg(800, 800, 1);
        assertThat(site.write("d/p.png", Arrays.copyOf(whole, whole.length / 2)).refused())
                .contains("d/p.png: error: this picture is damaged");
    }

    @Test
    void noChangeToAHeaderMakesItCrash() throws IOException {
        Random random = new Random(1);
        List<byte[]> photos = List.of(
                TestPhotos.jpeg(8, 8, 6),
                TestPhotos.withChunk(
                        TestPhotos.encode(TestPhotos.pixels(8, 8, true), "png"), "eXIf", TestPhotos.exif(1)));
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] photo = Arrays.copyOf(
                    photos.get(i % 2), photos.get(i % 2).length - random.nextInt(2) * random.nextInt(200));
            for (int changes = 0; changes < 4; changes++)
                photo[random.nextInt(photo.length)] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
            try {
                LocationData.removeFrom(photo);
                ImageHeader.read(ByteBuffer.wrap(photo));
            } catch (BadImage e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 19_000);
    }

    @Test
    void largePhotosPassInASmallHeap() throws Exception {
        TestSite site = site("images = true", "<img src=0.jpg><img src=1.jpg><img src=2.jpg>");
        byte[] photo = TestPhotos.jpeg(8000, 6000, 6);
        for (int i = 0; i < 3; i++) site.write("d/" + i + ".jpg", Arrays.copyOf(photo, photo.length + i));
        TestSite.Run run = TestSite.finish(site.process(List.of("-Xmx512m", "-XX:ActiveProcessorCount=8"), "build"));
        assertThat(run.status()).as(run.out()).isZero();
        assertColour(size(site, "d/2.jpg-1920x2560.jpg"), 900, 100, 0xFF0000);
    }

    @Test
    void aPortraitPhotoStandsUpInThePdf() throws IOException {
        TestSite site = new TestSite(folder, "a.md", "![p](p.jpg)").write("p.jpg", TestPhotos.jpeg(200, 100, 6));
        assertThat(site.built("--pdf").get("manual.pdf")).isNotEmpty();
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            PDResources resources = pdf.getPage(pdf.getNumberOfPages() - 1).getResources();
            assertColour(
                    ((PDImageXObject) resources.getXObject(
                                    resources.getXObjectNames().iterator().next()))
                            .getImage(),
                    50,
                    190,
                    0x0000FF);
        }
    }
}
