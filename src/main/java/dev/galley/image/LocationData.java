package dev.galley.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;

/**
 * Removes from a picture or a video the data that says where it was taken, and leaves its pixels as they are. The data
 * is overwritten in place, since other parts of the file hold offsets past it. A format is told by its bytes, and a
 * file of any other format is left alone.
 */
public final class LocationData {
    /**
     * What a file held.
     *
     * @param position whether it held coordinates, which have been wiped
     * @param route whether it has a track in which a camera records its route, which cannot be wiped
     */
    public record Findings(boolean position, boolean route, boolean video) {}

    /** What a file holds, and the changes that take it out. */
    public record Removal(Findings findings, Patches patches) {}

    private LocationData() {}

    /** Wipes a file that is in memory. */
    public static Findings removeFrom(byte[] file) {
        return search(MediaBytes.of(file));
    }

    /** Works out how to wipe a file, which is neither changed nor held in memory. */
    public static Removal planRemoval(SeekableByteChannel file) throws IOException {
        ChannelBytes bytes = new ChannelBytes(file);
        try {
            Findings findings = search(bytes);
            return new Removal(findings, bytes.patches());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static Findings search(MediaBytes file) {
        LocationSearch search = new LocationSearch();
        search.wipeFile(file);
        return search.findings();
    }
}
