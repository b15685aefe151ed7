package dev.galley.platform;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * One step of a {@link FileTransaction}, with all that is needed to take it back. It is written down before it is taken.
 *
 * @param other a temporary file beside the file, or for a move its new path
 * @param old the bytes of a replaced file, as {@code now} are those that it is given
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
record JournalEntry(Step step, Path file, Path other, byte[] old, byte[] now) {
    private static final String SCRATCH = ".galley-";

    enum Step {
        REPLACE,
        CREATE,
        MAKE_FOLDER,
        /** A move to a temporary name. */
        SET_ASIDE,
        /** The last step of its transaction, which is complete once this has been taken. */
        MOVE
    }

    JournalEntry(Step step, Path file, Path other) {
        this(step, file, other, new byte[0], new byte[0]);
    }

    /** Paths are written from the journal's folder, so that they still hold if that is moved or copied. */
    byte[] encode(Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(step.name());
        for (Path path : List.of(file, other)) out.writeUTF(relative(folder, path));
        for (byte[] form : List.of(old, now)) {
            out.writeInt(form.length);
            out.write(form);
        }
        out.writeLong(Digests.checksum(bytes.toByteArray()));
        return bytes.toByteArray();
    }

    /** As a URI, a name is spelled in ASCII whatever the system's encoding. */
    private static String relative(Path folder, Path path) {
        String ups = "";
        Path shared = folder;
        for (; !path.startsWith(shared) && shared.getParent() != null; shared = shared.getParent()) ups += "../";
        return "./" + ups + shared.toUri().relativize(path.toUri());
    }

    /** The entries of a journal. One that a kill has cut short is left out, since its step was never begun. */
    static List<JournalEntry> decodeAll(byte[] journal, Path folder) {
        List<JournalEntry> entries = new ArrayList<>();
        ByteArrayInputStream rest = new ByteArrayInputStream(journal);
        DataInputStream in = new DataInputStream(rest);
        try {
            while (rest.available() > 0) {
                int start = journal.length - rest.available();
                JournalEntry entry = new JournalEntry(
                        Step.valueOf(in.readUTF()),
                        resolve(folder, in.readUTF()),
                        resolve(folder, in.readUTF()),
                        in.readNBytes(in.readInt()),
                        in.readNBytes(in.readInt()));
                byte[] written = Arrays.copyOfRange(journal, start, journal.length - rest.available());
                if (in.readLong() != Digests.checksum(written)) break;
                entries.add(entry);
            }
        } catch (IOException | IllegalArgumentException cutShort) {
            return entries;
        }
        return entries;
    }

    private static Path resolve(Path folder, String relative) {
        return Path.of(URI.create(folder.toUri() + relative)).normalize();
    }

    static Path scratchBeside(Path file) {
        return file.resolveSibling(SCRATCH + UUID.randomUUID() + ".tmp");
    }

    /** Whether what undoing would delete as a temporary file is one. */
    boolean hasOnlyItsOwnScratch() {
        return step == Step.MAKE_FOLDER
                || step == Step.MOVE
                || String.valueOf(other.getFileName()).startsWith(SCRATCH);
    }

    boolean completedItsTransaction() {
        return step == Step.MOVE && hasMoved();
    }

    private boolean hasMoved() {
        return Files.exists(other, NOFOLLOW_LINKS) && !Files.exists(file, NOFOLLOW_LINKS);
    }

    /** Takes back as much of the step as was taken. Returns false if the file has been edited since, and so stays as it is. */
    boolean undo() throws IOException {
        switch (step) {
            case REPLACE -> {
                Files.deleteIfExists(other);
                if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) return false;
                byte[] found = Files.readAllBytes(file);
                if (!FileContents.isBetween(found, old, now)) return false;
                if (!Arrays.equals(found, old)) FileContents.replace(file, old, other);
            }
            case CREATE -> {
                Files.deleteIfExists(other);
                if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) return true;
                if (!Arrays.equals(Files.readAllBytes(file), now)) return false;
                Files.delete(file);
            }
            case MAKE_FOLDER -> deleteIfEmpty();
            case SET_ASIDE, MOVE -> {
                if (hasMoved()) Files.move(other, file);
            }
        }
        return true;
    }

    private void deleteIfEmpty() throws IOException {
        if (!Files.isDirectory(file, NOFOLLOW_LINKS)) return;
        try (Stream<Path> held = Files.list(file)) {
            if (held.findAny().isPresent()) return;
        }
        Files.delete(file);
    }
}
