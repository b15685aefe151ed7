package dev.galley.blog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.image.LocationData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** exiftool adds the places where it can, and judges what is left. */
class PhotoLocationsTest {
    private static final List<String> PLACES = List.of(
            "-EXIF:GPSLatitude=12.3456",
            "-EXIF:GPSLongitude=65.4321",
            "-XMP:GPSLatitude=12.3456",
            "-XMP:City=Quokka",
            "-IPTC:City=Quokka",
            "-Keys:GPSCoordinates=12.3456, 65.4321",
            "-ItemList:GPSCoordinates=12.3456, 65.4321",
            "-UserData:GPSCoordinates=12.3456, 65.4321",
            "-UserData:LocationInformation=Quokka Role=shooting Lat=12.3456 Lon=65.4321 Alt=0",
            "-XMP:Title=Ferns");
    private static final String POSITION =
            TestMedia.box("udta", TestMedia.box("\u00A9xyz", "\0\22\25\u00C7+12.3456+065.4321/"));

    @TempDir
    Path folder;

    private static String exiftool(List<String> options, Path file) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(TestBrowser.require("exiftool").toString(), "-config", "", "-m"));
        command.addAll(options);
        command.add(file.toString());
        return TestSite.finish(new ProcessBuilder(command)).out();
    }

    private static String places(Path file) throws Exception {
        return exiftool(List.of("-q", "-a", "-ee", "-G1", "-s", "-ext", "*", "-*GPS*", "-*Location*", "-City"), file);
    }

    private byte[] withPlaces(String name, byte[] bytes) throws Exception {
        Path file = Files.write(folder.resolve(name), bytes);
        assertThat(exiftool(
                        Stream.concat(PLACES.stream(), Stream.of("-overwrite_original"))
                                .toList(),
                        file))
                .contains("1 image files updated");
        return Files.readAllBytes(file);
    }

    private static byte[] picture(String format) throws IOException {
        return TestPhotos.encode(TestPhotos.pixels(16, 16, false), format);
    }

    private static int[] pixels(Path file) throws IOException {
        return ImageIO.read(file.toFile()).getRGB(0, 0, 16, 16, null, 0, 16);
    }

    private static String text(Path file) throws IOException {
        return Files.readString(file, ISO_8859_1);
    }

    private TestSite site(String... files) {
        return new TestSite(folder.resolve("site"), files).write("_galley.toml", "images = true");
    }

    @ParameterizedTest
    @CsvSource({"jpeg, a.jpe", "jpeg, a.bin", "png, a.jpg", "tiff, a.tif", "gif, a.gif"})
    void aPictureOfAnyNameLosesItsPlacesAndNothingElse(String format, String name) throws Exception {
        TestSite site = site().write(name, withPlaces("made." + format, picture(format)));
        assertThat(places(site.file(name))).contains("GPSLatitude", "Quokka");
        assertThat(site.build().err()).isEmpty();
        Path published = site.docs.resolve(name);
        assertThat(places(published)).doesNotContain("GPS", "Quokka");
        assertThat(exiftool(List.of("-Title", "-Warning"), published))
                .contains("Ferns")
                .doesNotContain("Warning");
        assertThat(pixels(published)).isEqualTo(pixels(site.file(name)));
        assertThat(site.write("_galley.toml", "").build().err()).contains(name + ": warning: this photo tells where");
    }

    @ParameterizedTest
    @CsvSource({"heic, a.hif, 6", "avif, a.avif, 100"})
    void itemsAreFoundWhereverTheyLie(String brand, String name, int cut) throws Exception {
        String pixels = TestMedia.FRAMES.repeat(3000);
        TestSite site = site().write(name, TestMedia.bytes(TestMedia.heif(brand, pixels, cut)));
        assertThat(places(site.file(name))).contains("[GPS]", "[XMP-exif]");
        assertThat(site.build().err()).isEmpty();
        assertThat(places(site.docs.resolve(name))).isEmpty();
        assertThat(exiftool(List.of("-Rating", "-Orientation"), site.docs.resolve(name)))
                .contains("5", "Horizontal");
        assertThat(text(site.docs.resolve(name))).contains(pixels);
        assertThat(site.write("_galley.toml", "").build().err()).contains(name + ": warning: this photo tells where");
    }

    @Test
    void whatFollowsAPhotoIsWipedToo() throws Exception {
        String first = TestMedia.text(picture("jpeg")) + "\0".repeat(300_000);
        Map<String, byte[]> trailers = Map.of(
                "b.jpg", withPlaces("made.jpg", picture("jpeg")),
                "c.png", withPlaces("made.png", picture("png")),
                "d.mp4", withPlaces("made.mp4", TestMedia.bytes(TestMedia.movie(""))));
        TestSite site = site();
        trailers.forEach(
                (name, trailer) -> site.write(name + ".mpo", TestMedia.bytes(first + TestMedia.text(trailer))));
        assertThat(site.build().err()).isEmpty();
        for (String name : trailers.keySet()) {
            String published = text(site.docs.resolve(name + ".mpo"));
            assertThat(published).startsWith(first);
            Path trailer = Files.write(folder.resolve(name), TestMedia.bytes(published.substring(first.length())));
            assertThat(places(trailer)).doesNotContain("GPS", "Quokka");
            assertThat(exiftool(List.of("-Title"), trailer)).contains("Ferns");
        }
        assertThat(site.write("_galley.toml", "").build().err())
                .contains("b.jpg.mpo: warning", "c.png.mpo: warning", "d.mp4.mpo: warning");
    }

    @Test
    void xmpThatFillsSeveralSegmentsIsWiped() throws Exception {
        Path file = Files.write(folder.resolve("long.jpg"), picture("jpeg"));
        exiftool(List.of("-XMP-dc:Description=" + "fern ".repeat(15_000), "-XMP:GPSLatitude=12.3456"), file);
        TestSite site = site().write("a.jpg", Files.readAllBytes(file));
        assertThat(places(site.file("a.jpg"))).contains("GPSLatitude");
        site.built();
        assertThat(places(site.docs.resolve("a.jpg"))).isEmpty();
        assertThat(exiftool(List.of("-Description"), site.docs.resolve("a.jpg")))
                .contains("fern ".repeat(14_999));
    }

    @Test
    void aVideoLosesItsPositionAndARouteIsAWarning() throws Exception {
        TestSite site = site().write("a.mp4", withPlaces("made.mp4", TestMedia.bytes(TestMedia.movie(""))))
                .write("b.webm", TestMedia.bytes(TestMedia.webm()))
                .write("c.mp4", TestMedia.bytes(TestMedia.movie(TestMedia.track("gpmd"))))
                .write("d.mp4", TestMedia.bytes(TestMedia.movie(TestMedia.track("avc1"))));
        assertThat(places(site.file("a.mp4")))
                .containsPattern("(?s)(?:GPSCoordinates.*){3}")
                .contains("LocationInformation", "[XMP-exif]");
        assertThat(site.build().err().lines().filter(line -> line.contains("warning:")))
                .singleElement()
                .asString()
                .contains("c.mp4: warning: this video has a track");
        for (String name : List.of("a.mp4", "b.webm")) {
            assertThat(places(site.docs.resolve(name))).isEmpty();
            assertThat(text(site.docs.resolve(name)))
                    .contains(TestMedia.FRAMES, "Ferns")
                    .doesNotContain("12.3456");
        }
        assertThat(site.write("_galley.toml", "images = true\ncopy = ['a.mp4']")
                        .build()
                        .err())
                .contains("a.mp4: warning: this video tells where", "take it out of copy");
        assertThat(site.docs.resolve("a.mp4")).hasSameBinaryContentAs(site.file("a.mp4"));
    }

    @Test
    void aVideoLargerThanTheHeapIsServedAndExportedWithoutItsPosition() throws Exception {
        int frames = 100 << 20;
        byte[] end = TestMedia.bytes(TestMedia.description(POSITION));
        TestSite site = site().write("a.mov", TestMedia.bytes(TestMedia.number(frames) + "mdat"));
        try (FileChannel file = FileChannel.open(site.file("a.mov"), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap(end), frames);
        }
        assertThat(TestSite.finish(site.process(List.of("-Xmx64m"), "build")).status())
                .isZero();
        assertThat(places(site.file("a.mov"))).contains("GPSCoordinates");
        assertThat(places(site.docs.resolve("a.mov"))).isEmpty();
        try (Served served = new Served(site)) {
            assertThat(served.get("/a.mov", "Range", "bytes=-30").body()).isEqualTo("\0\0\0\36free" + "\0".repeat(22));
        }
    }

    @Test
    void picturesInsideOtherOutputsAreWiped() throws Exception {
        byte[] photo = TestPhotos.jpeg(16, 16, 1);
        TestSite site = site("a.md", "![p](p.jpg)", "_a.css", "a { background: url(_small.jpg) }")
                .write("_galley.toml", "images = true\n[bundles]\n'all.css' = ['_a.css']")
                .write(
                        "drawing.svg",
                        "<svg><image href='data:image/jpeg;base64,"
                                + Base64.getMimeEncoder().encodeToString(photo).replace("\r\n", "&#10;") + "'/></svg>")
                .write("p.jpg", photo)
                .write("_small.jpg", photo);
        site.built("--pdf");
        assertThat(places(site.docs.resolve("p.jpg"))).isEmpty();
        byte[] wiped = Files.readAllBytes(site.docs.resolve("p.jpg"));
        for (String name : List.of("all.css", "drawing.svg"))
            assertThat(text(site.docs.resolve(name)).replace("&#10;", ""))
                    .contains(Base64.getEncoder().encodeToString(wiped));
        assertThat(text(site.docs.resolve("manual.pdf")))
                .contains("/DCTDecode")
                .doesNotContain("GPSLatitude", TestMedia.text(TestPhotos.exif(1)));
        assertThat(site.write("_galley.toml", "[bundles]\n'all.css' = ['_a.css']")
                        .build()
                        .err())
                .contains("_small.jpg: warning: this photo tells", "drawing.svg: warning: this photo tells");
    }

    @Test
    void aDamagedFileIsWipedAlikeOnDiskAndInMemory() throws IOException {
        List<String> files = List.of(
                TestMedia.heif("heic", TestMedia.FRAMES.repeat(31), 50),
                TestMedia.movie(POSITION + TestMedia.track("mebx")),
                TestMedia.webm(),
                TestMedia.text(TestPhotos.exif(1)),
                TestMedia.text(TestPhotos.jpeg(8, 8, 1)),
                TestMedia.text(TestPhotos.withChunk(
                        picture("png"),
                        "zTXtXML:com.adobe.xmp\0\0",
                        TestPhotos.deflated(TestMedia.bytes(TestPhotos.XMP)))));
        Random random = new Random(26);
        Path path = folder.resolve("damaged");
        for (int i = 0; i < 3_000; i++) {
            byte[] file = TestMedia.bytes(files.get(i % files.size()));
            for (int changes = 0; changes < 4; changes++)
                file[random.nextInt(Math.min(300, file.length))] =
                        (byte) (random.nextBoolean() ? random.nextInt(-1, 2) : random.nextInt());
            try (SeekableByteChannel channel = Files.newByteChannel(Files.write(path, file))) {
                LocationData.Removal removal = LocationData.planRemoval(channel);
                assertThat(removal.findings()).isEqualTo(LocationData.removeFrom(file));
                assertThat(Channels.newInputStream(
                                        removal.patches().over(channel).position(0))
                                .readAllBytes())
                        .isEqualTo(file);
            }
        }
    }
}
