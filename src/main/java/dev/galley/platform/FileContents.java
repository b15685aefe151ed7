package dev.galley.platform;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** Gives a file other bytes, while it keeps its owner, group, mode, hard links and extended attributes. */
final class FileContents {
    private FileContents() {}

    /**
     * A copy takes the file's place in one step if it can be all that the file is. Otherwise the file is written in place,
     * and is {@link #isBetween} its two forms for a moment.
     *
     * @param scratch a free name beside the file
     */
    static void replace(Path file, byte[] bytes, Path scratch) throws IOException {
        try {
            if (copyFaithfully(file, bytes, scratch)) WholeFiles.move(scratch, file);
            else writeInPlace(file, bytes);
        } finally {
            Files.deleteIfExists(scratch);
        }
    }

    /** Only on Linux does Java copy access lists, which are extended attributes there. */
    private static boolean copyFaithfully(Path file, byte[] bytes, Path copy) throws IOException {
        if (!System.getProperty("os.name").equals("Linux")
                || !Files.getAttribute(file, "unix:nlink").equals(1)) return false;
        try {
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        } catch (AccessDeniedException folderIsReadOnly) {
            return false;
        }
        // Java does not say if it could not give the copy an owner or an attribute.
        if (!Files.isWritable(copy) || !attributesOf(copy).equals(attributesOf(file))) return false;
        writeInPlace(copy, bytes);
        return attributesOf(copy).equals(attributesOf(file));
    }

    private static Map<String, Object> attributesOf(Path file) throws IOException {
        Map<String, Object> attributes = new HashMap<>(Files.readAttributes(file, "unix:uid,gid,mode,dev"));
        try {
            Files.readAttributes(file, "user:*")
                    .forEach((name, value) -> attributes.put("user." + name, ByteBuffer.wrap((byte[]) value)));
        } catch (FileSystemException | UnsupportedOperationException fileSystemHasNone) {
            return attributes;
        }
        return attributes;
    }

    /** The file is cut only after the write, so it is never empty. */
    private static void writeInPlace(Path file, byte[] bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            while (rest.hasRemaining()) channel.write(rest);
            channel.truncate(bytes.length);
            channel.force(true);
        }
    }

    /** Whether some bytes are one of two forms, or what writing one over the other can leave when it is cut short. */
    static boolean isBetween(byte[] bytes, byte[] one, byte[] other) {
        if (bytes.length < Math.min(one.length, other.length)) return false;
        for (int i = 0; i < bytes.length; i++) {
            if (!(i < one.length && bytes[i] == one[i]) && !(i < other.length && bytes[i] == other[i])) return false;
        }
        return true;
    }
}
