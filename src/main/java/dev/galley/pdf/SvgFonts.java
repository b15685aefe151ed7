package dev.galley.pdf;

import dev.galley.platform.Resources;
import java.awt.Font;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** The text of an SVG is drawn by Java's own font system, which does not start on a machine that has no fonts. */
final class SvgFonts {
    static final String ADVICE =
            "cannot be made, since Java cannot load fonts on this machine: install fontconfig, FreeType"
                    + " and a font, as with 'apt install fontconfig fonts-dejavu-core' or 'apk add fontconfig font-dejavu',"
                    + " and use a Java that is not a 'headless' package";

    private static final String CONFIGURATION = "sun.awt.fontconfig";

    private SvgFonts() {}

    /** Starts that system, with the jar's fonts if it finds none, and returns whether it works. */
    static synchronized boolean start() {
        if (canDraw()) return true;
        if (System.getProperty(CONFIGURATION) != null) return false;
        try {
            System.setProperty(CONFIGURATION, configuration().toString());
        } catch (IOException noTemporaryFolder) {
            return false;
        }
        return canDraw();
    }

    /** Whether a failure is that of a native library or of the font system, and not one of the site's files. */
    static boolean isCauseOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof LinkageError
                        || Stream.of(cause.getStackTrace())
                                .anyMatch(frame -> frame.getClassName().startsWith("sun.font.")));
    }

    private static boolean canDraw() {
        try {
            return new Font(Font.DIALOG, Font.PLAIN, 1).getNumGlyphs() > 0;
        } catch (RuntimeException | InternalError | LinkageError noFonts) {
            return false;
        }
    }

    /** Writes Java's font configuration file, in which each logical font is a DejaVu. Java reads those from files too. */
    private static Path configuration() throws IOException {
        Path folder = Files.createTempDirectory("galley-fonts");
        folder.toFile().deleteOnExit();
        Properties fonts = new Properties();
        fonts.setProperty("version", "1");
        fonts.setProperty("sequence.allfonts", "default");
        for (String logical : List.of("serif", "sansserif", "dialog", "dialoginput", "monospaced")) {
            for (String style : List.of("plain", "bold", "italic", "bolditalic")) {
                String face = (style.contains("bold") ? "Bold" : "") + (style.contains("italic") ? "Oblique" : "");
                String name = (logical.equals("monospaced") ? "DejaVuSansMono" : "DejaVuSans")
                        + (face.isEmpty() ? "" : "-" + face);
                Path file = folder.resolve(name + ".ttf");
                if (!Files.exists(file)) Files.write(file, Resources.bytes(Fonts.FOLDER + name + ".ttf"));
                file.toFile().deleteOnExit();
                fonts.setProperty(logical + "." + style + ".default", name);
                fonts.setProperty("filename." + name, file.toString());
            }
        }
        Path file = folder.resolve("fontconfig.properties");
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            fonts.store(out, null);
        }
        return file;
    }
}
