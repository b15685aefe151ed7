package dev.galley.source.git;

import java.text.Normalizer;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.Set;

/**
 * When the files under one folder of a repository were last committed. Their paths start at the repository's root, and are in
 * Unicode's composed form, since Git and the disk may differ in that on macOS.
 *
 * @param cutOff the files whose last commit may lie beyond the end of a shallow clone
 * @param isReadable if not, nothing is known of any file
 */
record History(Map<String, OffsetDateTime> dates, Set<String> cutOff, boolean isReadable) {
    static final History EMPTY = new History(Map.of(), Set.of(), true);
    static final History UNREADABLE = new History(Map.of(), Set.of(), false);

    static String keyOf(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC);
    }
}
