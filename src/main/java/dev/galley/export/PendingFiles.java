package dev.galley.export;

import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The files that an export must write. This only notes their paths, and {@link Staging} writes them too. */
class PendingFiles {
    private final Set<SitePath> files = ConcurrentHashMap.newKeySet();

    Set<SitePath> files() {
        return files;
    }

    void add(Output output) throws IOException {
        files.add(output.path());
    }

    void add(SitePath path, byte[] bytes) throws IOException {
        files.add(path);
    }

    void withdraw(SitePath path) throws IOException {
        files.remove(path);
    }
}
