package dev.galley.image;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wipes the pictures that a text holds in base64, as an SVG holds a photo, and XMP a thumbnail. */
final class Base64Pictures {
    /** Matches where a data URL's data starts, or a value that starts as a JPEG does. */
    private static final Pattern START = Pattern.compile(";base64,|[\"'>](?=/9j/)");

    /** Matches digits, which it captures, or the white space that may part them. */
    private static final Pattern RUN = Pattern.compile("([A-Za-z0-9+/]++)|\\s++|&#(?:1[03]|x0?[AaDd]);");

    private Base64Pictures() {}

    static void wipe(MediaBytes bytes, LocationSearch search) {
        String text = bytes.text(0, (int) bytes.size());
        Matcher start = START.matcher(text);
        Matcher run = RUN.matcher(text);
        while (start.find()) {
            List<MediaBytes.Extent> digits = new ArrayList<>();
            for (int at = start.end(); run.region(at, text.length()).lookingAt(); at = run.end()) {
                if (run.start(1) >= 0) digits.add(new MediaBytes.Extent(at, run.end() - at));
            }
            wipeDigits(bytes.joined(digits), search);
        }
    }

    private static void wipeDigits(MediaBytes digits, LocationSearch search) {
        // One digit alone at the end holds no byte, and the decoder refuses it.
        int length = (int) digits.size() - (digits.size() % 4 == 1 ? 1 : 0);
        byte[] picture = Base64.getDecoder().decode(digits.read(0, length));
        if (search.changes(picture, search::wipeFile))
            digits.write(0, Base64.getEncoder().withoutPadding().encode(picture));
    }
}
