package dev.galley.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands that change sources keep of a file, also when they are killed. */
class FileTransactionTest {
    private static final String UNTIDY = "# A\n\n\n\n\n\nSee [b](b.md) and more.\n";
    private static final String TIDY = "# A\n\nSee [b](b.md) and more.\n";
    private static final String MASTER =
            "<!-- exploded -->\n---\npart: chapter\nlink: one\ntitle: One\ninclude: one.html\n---\n";
    private static final int KILLED = 128 + 9;

    @TempDir
    Path folder;

    @BeforeEach
    void needsLinux() {
        Assumptions.assumeTrue(System.getProperty("os.name").equals("Linux"));
    }

    private TestSite site() {
        return new TestSite(folder, "a.md", UNTIDY, "b.md", "# B\n\n[a](a.md)\n");
    }

    private static Object[] move(TestSite site) {
        return new Object[] {"move", "--content", site.content, site.file("b.md"), site.file("sub/e b.md")};
    }

    private static Map<String, Object> attributes(Path file) throws IOException {
        Map<String, Object> attributes = new HashMap<>(Files.readAttributes(file, "unix:uid,gid,mode,nlink"));
        attributes.put("tag", new String((byte[]) Files.getAttribute(file, "user:tag"), UTF_8));
        return attributes;
    }

    @ParameterizedTest
    @CsvSource({"format, false", "format, true", "move, false", "move, true", "implode, false", "implode, true"})
    void aFileKeepsAllButItsText(String command, boolean isLinked) throws IOException {
        boolean implodes = command.equals("implode");
        TestSite site =
                implodes ? new TestSite(folder, "master-doc.txt", MASTER, "include/one.html", "<p>One</p>\n") : site();
        Path file = site.file(implodes ? "master-doc.txt" : "a.md");
        Path link = isLinked ? Files.createLink(folder.resolve("link"), file) : file;
        Files.setAttribute(file, "user:tag", "red".getBytes(UTF_8));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        if (Files.getAttribute(file, "unix:uid").equals(0)) {
            Files.setAttribute(file, "unix:uid", 1234);
            Files.setAttribute(file, "unix:gid", 5678);
        }
        Map<String, Object> before = attributes(file);
        String old = Files.readString(file);

        TestSite.Run run = command.equals("move") ? site.galley(move(site)) : site.galley(command, site.content);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(file)).isNotEqualTo(old).isEqualTo(Files.readString(link));
        assertThat(attributes(file)).isEqualTo(before);
        assertThat(TestSite.read(site.content).keySet()).noneMatch(name -> name.contains(".galley"));
    }

    @Test
    void aFileWithTwoNamesInTheSiteChangesOnlyIfThatSuitsBoth() throws IOException {
        TestSite site = site();
        Files.createLink(site.file("twin.md"), site.file("a.md"));
        Files.createLink(site.file("a.csv"), site.file("a.md"));
        assertThat(site.galley("format", site.content).err()).contains("the same file as", "a.csv");
        assertThat(site.galley(move(site)).err()).contains("the same file as", "a.csv");
        assertThat(site.file("a.md")).hasContent(UNTIDY);

        Files.delete(site.file("a.csv"));
        assertThat(site.galley("format", site.content).err()).doesNotContain("left alone");
        assertThat(site.galley(move(site)).status()).isZero();
        assertThat(site.file("twin.md")).hasContent(TIDY.replace("b.md", "sub/e%20b.md"));
    }

    /** Has the kernel kill Galley as it is about to make a system call for the nth time. */
    private static void kill(TestSite site, String calls, int nth, Object... arguments) throws Exception {
        TestBrowser.require(UserFolders.current().program("strace").isPresent(), "strace is not installed");
        ProcessBuilder galley = site.process(List.of("-XX:-UsePerfData"), arguments);
        galley.command()
                .addAll(
                        0,
                        List.of(
                                "strace",
                                "-f",
                                "-o",
                                site.root.resolve("trace").toString(),
                                "-e",
                                "trace=" + calls,
                                "-e",
                                "inject=" + calls + ":signal=KILL:when=" + nth));
        TestSite.Run run = TestSite.finish(galley);
        assertThat(run.status()).as(run.out()).isEqualTo(KILLED);
    }

    @Test
    void aFileThatAKillLeftHalfWrittenIsPutRight() throws Exception {
        TestSite site = site();
        Path link = Files.createLink(folder.resolve("link"), site.file("a.md"));
        kill(site, "ftruncate", 1, "format", site.content);
        Map<String, String> left = TestSite.read(site.content);
        assertThat(left.get("a.md")).isNotIn(UNTIDY, TIDY);

        assertThat(site.galley("format", "--check", site.content).err()).contains(FileTransaction.JOURNAL);
        assertThat(TestSite.read(site.content)).isEqualTo(left);

        assertThat(site.galley("format", site.content).err()).contains("Cleared up");
        assertThat(TestSite.read(site.content)).containsOnlyKeys("a.md", "b.md");
        assertThat(Files.readString(link)).isEqualTo(TIDY);
    }

    @Test
    void aKilledMoveIsTakenBackAndCanBeMadeAgain() throws Exception {
        TestSite site = site();
        kill(site, "/^rename", 3, move(site));
        assertThat(site.file("b.md")).hasContent("# B\n\n[a](../a.md)\n");

        assertThat(site.galley(move(site)).status()).isZero();
        assertThat(TestSite.read(site.content))
                .isEqualTo(
                        Map.of("a.md", UNTIDY.replace("b.md", "sub/e%20b.md"), "sub/e b.md", "# B\n\n[a](../a.md)\n"));
    }

    @Test
    void anEditMadeAfterAKillStaysAndTheTemporaryFileGoes() throws Exception {
        TestSite site = site();
        kill(site, "/^rename", 2, move(site));
        assertThat(TestSite.read(site.content).keySet()).anyMatch(name -> name.endsWith(".tmp"));
        site.write("a.md", "Written since.\n");

        assertThat(site.galley("format", site.content).err()).contains("a.md has been edited since");
        assertThat(TestSite.read(site.content))
                .isEqualTo(Map.of("a.md", "Written since.\n", "b.md", "# B\n\n[a](a.md)\n"));
    }

    @Test
    void aMoveThatWasCompleteStays() throws IOException {
        TestSite site = site();
        Path content = site.content.toRealPath();
        assertThatThrownBy(() -> FileTransaction.run(content, transaction -> {
                    transaction.replace(content.resolve("a.md"), UNTIDY.getBytes(UTF_8), TIDY.getBytes(UTF_8));
                    transaction.move(content.resolve("b.md"), content.resolve("c.md"));
                    throw new LinkageError();
                }))
                .isInstanceOf(LinkageError.class);

        assertThat(FileTransaction.recover(content, path -> true)).isEmpty();
        assertThat(TestSite.read(content)).containsOnlyKeys("a.md", "c.md").containsEntry("a.md", TIDY);
    }

    @Test
    void theJournalOfALiveRunIsLeftToIt() throws IOException {
        TestSite site = site();
        FileTransaction.run(
                site.content,
                transaction ->
                        assertThat(site.galley("format", site.content).err()).contains("another Galley"));
        assertThat(site.file("a.md")).hasContent(UNTIDY);
    }

    @Test
    void aJournalCannotChangeAFileOutsideTheSite() throws IOException {
        TestSite site = site();
        Path outside = Files.writeString(folder.toRealPath().resolve("outside"), "mine");
        JournalEntry entry = new JournalEntry(
                JournalEntry.Step.REPLACE,
                outside,
                JournalEntry.scratchBeside(outside),
                "theirs".getBytes(UTF_8),
                "mine".getBytes(UTF_8));
        site.write(FileTransaction.JOURNAL, entry.encode(site.content.toRealPath()));
        assertThat(site.galley("format", site.content).err()).contains("not in this site");
        assertThat(outside).hasContent("mine");
    }
}
