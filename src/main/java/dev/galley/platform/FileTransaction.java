package dev.galley.platform;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Changes the user's own files: all of them, or none. Each step is first written to a journal in the site's folder, so what
 * a killed process leaves is taken back by {@link #recover}. The journal is locked, which tells a live process from a dead one.
 * All paths that it is given must have no symbolic link among their folders.
 */
public final class FileTransaction {
    /** The name starts with a dot, so no site publishes it. */
    public static final String JOURNAL = ".galley-unfinished";

    /** What is done in a transaction. */
    public interface Steps {
        void take(FileTransaction transaction) throws IOException;
    }

    /** A file does not hold the bytes from which its new ones were worked out. */
    public static final class ChangedMeanwhile extends FileSystemException {
        ChangedMeanwhile(Path file) {
            super(file.toString(), null, "it has changed since it was read");
        }
    }

    private final Path folder;
    private final FileChannel journal;
    private final List<JournalEntry> entries = new ArrayList<>();

    private FileTransaction(Path folder, FileChannel journal) {
        this.folder = folder;
        this.journal = journal;
    }

    /** If the steps throw, those that were taken are taken back. If that fails too, the journal stays for the next run. */
    public static void run(Path siteFolder, Steps steps) throws IOException {
        Path folder = siteFolder.toRealPath();
        Path name = folder.resolve(JOURNAL);
        try (FileChannel journal = createJournal(name)) {
            lock(journal, name);
            FileTransaction transaction = new FileTransaction(folder, journal);
            try {
                steps.take(transaction);
            } catch (IOException | RuntimeException failure) {
                undo(transaction.entries);
                Files.delete(name);
                throw failure;
            }
            Files.delete(name);
        }
    }

    /** It holds the text of sources, so only its owner may read it. */
    private static FileChannel createJournal(Path name) throws IOException {
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            return name.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            name,
                            options,
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(name, options);
        } catch (FileAlreadyExistsException taken) {
            throw busy(name);
        }
    }

    private static void lock(FileChannel journal, Path name) throws IOException {
        boolean isFree;
        try {
            isFree = journal.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            isFree = false;
        } catch (IOException fileSystemHasNoLocks) {
            isFree = true;
        }
        if (!isFree || !Files.exists(name)) throw busy(name);
    }

    private static FileSystemException busy(Path name) {
        return new FileSystemException(name.toString(), null, "another Galley is changing these sources");
    }

    public static boolean isUnfinished(Path siteFolder) {
        return Files.exists(siteFolder.resolve(JOURNAL), NOFOLLOW_LINKS);
    }

    /**
     * Takes back the transaction that a killed process left, unless it was complete. Returns the files that have been edited
     * since, and so stay as they are.
     *
     * @param isSource which paths the journal may name. It could have come with a folder from elsewhere
     */
    public static List<Path> recover(Path siteFolder, Predicate<Path> isSource) throws IOException {
        Path folder = siteFolder.toRealPath();
        Path name = folder.resolve(JOURNAL);
        try (FileChannel journal =
                FileChannel.open(name, StandardOpenOption.READ, StandardOpenOption.WRITE, NOFOLLOW_LINKS)) {
            lock(journal, name);
            List<JournalEntry> entries =
                    JournalEntry.decodeAll(Channels.newInputStream(journal).readAllBytes(), folder);
            for (JournalEntry entry : entries) {
                if (!isSource.test(entry.file()) || !isSource.test(entry.other()) || !entry.hasOnlyItsOwnScratch())
                    throw new FileSystemException(
                            name.toString(),
                            null,
                            "it names " + entry.file()
                                    + ", which is not in this site: give the options that the stopped run had, or delete it");
            }
            List<Path> edited =
                    entries.stream().anyMatch(JournalEntry::completedItsTransaction) ? List.of() : undo(entries);
            Files.delete(name);
            return edited;
        }
    }

    private static List<Path> undo(List<JournalEntry> entries) throws IOException {
        List<Path> edited = new ArrayList<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (!entries.get(i).undo()) edited.add(entries.get(i).file());
        }
        return edited;
    }

    /** Gives a file new bytes. It keeps its owner, group, mode, hard links and extended attributes. */
    public void replace(Path file, byte[] old, byte[] now) throws IOException {
        if (!Arrays.equals(Files.readAllBytes(file), old)) throw new ChangedMeanwhile(file);
        Path scratch = JournalEntry.scratchBeside(file);
        note(new JournalEntry(JournalEntry.Step.REPLACE, file, scratch, old, now));
        FileContents.replace(file, now, scratch);
    }

    /** Makes a file that does not exist yet, and any folders that it needs. */
    public void create(Path file, byte[] bytes) throws IOException {
        if (Files.exists(file, NOFOLLOW_LINKS)) throw new FileAlreadyExistsException(file.toString());
        makeFolders(requireNonNull(file.getParent()));
        Path scratch = JournalEntry.scratchBeside(file);
        note(new JournalEntry(JournalEntry.Step.CREATE, file, scratch, new byte[0], bytes));
        Files.write(scratch, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        WholeFiles.patiently(() -> Files.move(scratch, file));
    }

    /** Moves a file or folder, as the last step. */
    public void move(Path from, Path to) throws IOException {
        makeFolders(requireNonNull(to.getParent()));
        // Java refuses to move onto a file that exists, but does nothing if both names are of one file, as in a change
        // of case.
        boolean isOneFile = Files.exists(to, NOFOLLOW_LINKS) && Files.isSameFile(from, to);
        Path start = isOneFile ? JournalEntry.scratchBeside(from) : from;
        if (isOneFile) {
            note(new JournalEntry(JournalEntry.Step.SET_ASIDE, from, start));
            Files.move(from, start);
        }
        note(new JournalEntry(JournalEntry.Step.MOVE, start, to));
        WholeFiles.patiently(() -> Files.move(start, to));
    }

    private void makeFolders(Path wanted) throws IOException {
        if (Files.isDirectory(wanted)) return;
        makeFolders(requireNonNull(wanted.getParent()));
        note(new JournalEntry(JournalEntry.Step.MAKE_FOLDER, wanted, wanted));
        Files.createDirectory(wanted);
    }

    private void note(JournalEntry entry) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(entry.encode(folder));
        while (rest.hasRemaining()) journal.write(rest);
        journal.force(true);
        entries.add(entry);
    }
}
