package dev.galley.maths;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Digests;
import dev.galley.platform.Resources;
import dev.galley.script.Lowering;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.Stream;

/** A step of Galley's own build: makes the script that Rhino runs, and the stylesheet for what it sets. */
public final class EngineBuild {
    private static final List<String> OF_KATEX = List.of("katex.js", "contrib/mhchem.js");
    private static final List<String> OWN =
            List.of("arguments.js", "definitions.js", "mathjax.js", "numbers.js", "formula.js");

    private EngineBuild() {}

    /** The arguments are the folder of Galley's own scripts, and that of the compiled classes. */
    public static void main(String[] arguments) throws IOException {
        Path own = Path.of(arguments[0]);
        Path classes = Path.of(arguments[1], "dev/galley/maths");
        String dist = "/META-INF/resources/webjars/katex/" + Resources.version("katex") + "/dist/";

        SequencedMap<String, String> scripts = new LinkedHashMap<>();
        for (String name : OF_KATEX) scripts.put(name, Resources.text(dist + name));
        for (String name : OWN) scripts.put(name, Files.readString(own.resolve(name)));
        // Lowering takes seconds, so it is done only when a script has changed.
        String heading = "// " + Digests.base64(256, scripts.toString().getBytes(UTF_8)) + "\n";
        Path engine = classes.resolve("engine.js");
        if (!Files.exists(engine) || !Files.readString(engine).startsWith(heading))
            Files.writeString(engine, heading + Lowering.toEs5(scripts));

        Files.writeString(
                classes.resolve("typeset.css"),
                Resources.text(dist + "katex.min.css")
                        + StyleClasses.stylesheet()
                        + Files.readString(own.resolve("layout.css")));
        writeEdition(classes);
    }

    /** A cached formula is used only by the same script and classes that made it. */
    private static void writeEdition(Path classes) throws IOException {
        Path edition = classes.resolve("edition.txt");
        Files.deleteIfExists(edition);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (Stream<Path> files = Files.list(classes)) {
            for (Path file : files.sorted().toList()) all.write(Files.readAllBytes(file));
        }
        Files.writeString(edition, Digests.base64(256, all.toByteArray()));
    }
}
