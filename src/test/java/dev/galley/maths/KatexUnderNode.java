package dev.galley.maths;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.platform.JsonText;
import dev.galley.platform.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** KaTeX as it is released, run by Node. */
public final class KatexUnderNode {
    private static final String SCRIPT = """
            const katex = require("katex");
            require("katex/mhchem.js");
            const set = (tex) => {
              try {
                return katex.renderToString(tex, { displayMode: true, strict: false, trust: ({ protocol, command }) => protocol === "https" && command !== "\\\\includegraphics" });
              } catch {
                return "";
              }
            };
            const fs = require("fs");
            fs.writeFileSync("out.json", JSON.stringify(JSON.parse(fs.readFileSync("in.json", "utf8")).map(set)));
            """;

    private KatexUnderNode() {}

    /** Formulas of every kind, or with {@code -Dgalley.formulas} those of a file, one to a line. */
    public static List<String> formulas() throws IOException {
        String file = System.getProperty("galley.formulas");
        if (file != null) return Files.readAllLines(Path.of(file));
        try (InputStream in = KatexUnderNode.class.getResourceAsStream("formulas.txt")) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }

    /** The HTML of each formula when it is displayed. It is empty for one that is refused. */
    public static List<String> set(Path folder, List<String> formulas) throws IOException, InterruptedException {
        Path katex = Files.createDirectories(folder.resolve("node_modules/katex"));
        String dist = "/META-INF/resources/webjars/katex/" + Resources.version("katex") + "/dist/";
        copy(dist + "katex.min.js", katex.resolve("index.js"));
        copy(dist + "contrib/mhchem.min.js", katex.resolve("mhchem.js"));
        Files.writeString(folder.resolve("in.json"), JsonText.write(formulas));
        Files.writeString(folder.resolve("set.cjs"), SCRIPT);
        TestSite.Run run = TestSite.finish(
                new ProcessBuilder(TestBrowser.require("node").toString(), "set.cjs").directory(folder.toFile()));
        assertThat(run.status()).as(run.out()).isZero();
        return ((List<?>) JsonText.read(Files.readString(folder.resolve("out.json"))))
                .stream().map(String::valueOf).toList();
    }

    private static void copy(String resource, Path to) throws IOException {
        try (InputStream in = KatexUnderNode.class.getResourceAsStream(resource)) {
            Files.copy(in, to);
        }
    }
}
