package dev.galley.render.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps PEM private keys out of everything that is published. A page may mention a key's BEGIN line: it counts as a key
 * only if base64 data follows.
 */
public final class PrivateKeys {
    private static final String MARK = "PRIVATE KEY";

    /**
     * Matches a BEGIN line followed by 40 characters of base64. Between them may be white space, an escaped line end,
     * paragraph tags, or headers such as {@code Proc-Type: 4,ENCRYPTED}.
     */
    private static final Pattern KEY = Pattern.compile(
            "-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?:\\s|\\\\[nr]|</?p>|[\\w-]{1,20}: [^\\n]{1,100}){0,100}+[A-Za-z0-9+/]{40}");

    private static final Pattern OPAQUE = Pattern.compile("(?:image|video|audio|font)/(?!svg).*");
    private static final int CHUNK = 1 << 16;
    private static final int OVERLAP = 1024;
    private static final String REFUSAL =
            "this is a private key, which must not be published: move it out of the content folder";

    private PrivateKeys() {}

    public static void refuse(String text, OutputRender render) {
        // This also finds a key in a Markdown page, since typography does not turn five hyphens into dashes.
        if (!text.contains(MARK)) return;
        Matcher key = KEY.matcher(text);
        if (key.find())
            throw new SiteException(render.error(render.placeOf(text, key.start(), key.end()), REFUSAL)
                    .withoutSourceLine());
    }

    /** Looks through a file that is published as it is. */
    public static void refuse(Output output, SourceRef source, OutputRender render) {
        if (OPAQUE.matcher(MediaTypes.of(output.path())).matches() && output.size() > CHUNK) return;
        output.read(in -> {
            String tail = "";
            for (long seen = 0; seen < Limits.FILE_BYTES; seen += CHUNK) {
                // Dropping zero bytes lets UTF-16 read as ASCII.
                String chunk = new String(in.readNBytes(CHUNK), ISO_8859_1);
                String ascii = (tail + chunk).replace("\0", "");
                if (ascii.contains(MARK) && KEY.matcher(ascii).find()) throw new SiteException(inFile(source, render));
                if (chunk.length() < CHUNK) break;
                tail = chunk.substring(CHUNK - OVERLAP);
            }
            return output;
        });
    }

    /** The key has a line only if the file can be read as text. */
    private static Problem inFile(SourceRef source, OutputRender render) {
        try {
            Text text = render.read(source);
            Matcher key = KEY.matcher(text.content());
            if (key.find()) return text.error(key.start(), key.end(), REFUSAL).withoutSourceLine();
        } catch (SiteException notText) {
            // The file is named without a line.
        }
        return render.error(REFUSAL);
    }
}
