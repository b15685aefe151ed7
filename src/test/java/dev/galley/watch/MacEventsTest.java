package dev.galley.watch;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLong;
import com.sun.jna.StringArray;
import dev.galley.TestSite;
import io.methvin.watcher.PathUtils;
import io.methvin.watcher.hashing.FileHash;
import io.methvin.watcher.hashing.FileHasher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import io.methvin.watchservice.WatchablePath;
import io.methvin.watchservice.jna.CarbonAPI;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the library's macOS callback, which needs no macOS, with the visitor that Galley gives it. */
class MacEventsTest {
    @TempDir
    Path folder;

    @Test
    void aDeletedFileGivesAnEvent() throws Exception {
        TestSite site = new TestSite(folder.toRealPath(), "d/a.md", "", "b.md", "", "node_modules/x", "");
        FileTreeVisitor visitor = MacEvents.visitor(Watcher.wanted(site.content, Optional.empty()));
        FileHasher hasher = FileHasher.LAST_MODIFIED_TIME;
        SortedMap<Path, FileHash> listed = PathUtils.createHashCodeMap(site.content, hasher, visitor);
        assertThat(listed).doesNotContainKey(site.file("node_modules/x"));
        try (WatchService service = MacEvents.service(Watcher.wanted(site.content, Optional.empty()))) {
            WatchKey key = (WatchKey) make(
                    "MacOSXWatchKey",
                    service,
                    new WatchablePath(site.content),
                    List.of(StandardWatchEventKinds.ENTRY_DELETE),
                    16);
            CarbonAPI.FSEventStreamCallback callback = (CarbonAPI.FSEventStreamCallback) make(
                    "MacOSXListeningWatchService$MacOSXListeningCallback", key, hasher, visitor, listed, site.content);

            Files.delete(site.file("d/a.md"));
            callback.invoke(
                    null,
                    null,
                    new NativeLong(1),
                    new StringArray(new String[] {site.file("d/a.md").toString()}),
                    null,
                    null);
            assertThat(key.pollEvents()).<Object>map(WatchEvent::context).containsExactly(site.file("d/a.md"));
        }
    }

    private static Object make(String name, Object... arguments) throws ReflectiveOperationException {
        Constructor<?> constructor =
                Class.forName("io.methvin.watchservice." + name).getDeclaredConstructors()[0];
        for (Constructor<?> other : constructor.getDeclaringClass().getDeclaredConstructors()) {
            if (other.getParameterCount() == arguments.length) constructor = other;
        }
        constructor.setAccessible(true);
        return constructor.newInstance(arguments);
    }
}
