package dev.galley.source.git;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.SystemReader;

/**
 * Opens a repository's commits and branches, only to read them. Left to itself, JGit runs {@code git} to find the system's
 * settings, times the file system by writing files into the repository, and saves the result in the user's home folder.
 */
final class ObjectStore {
    static {
        StoredConfig fixed = new FixedSettings();
        SystemReader.setInstance(new SystemReader.Delegate(SystemReader.getInstance()) {
            @Override
            public StoredConfig getUserConfig() {
                return fixed;
            }

            @Override
            public StoredConfig getSystemConfig() {
                return fixed;
            }

            @Override
            public StoredConfig getJGitConfig() {
                return fixed;
            }
        });
    }

    private ObjectStore() {}

    /** @throws IOException also for a kind of repository that JGit does not know */
    static org.eclipse.jgit.lib.Repository open(Repository repository) throws IOException {
        return new FileRepositoryBuilder()
                .setGitDir(repository.own().toFile())
                .setGitCommonDir(repository.shared().toFile())
                .setBare()
                .setMustExist(true)
                .build();
    }

    /** Settings that are empty, but for saying that every file system has the coarsest clock that any has. */
    private static final class FixedSettings extends StoredConfig {
        private static final Duration COARSEST_CLOCK = Duration.ofSeconds(2);

        @Override
        public long getTimeUnit(String section, String subsection, String name, long otherwise, TimeUnit unit) {
            return section.equals("filesystem") && name.equals("timestampResolution")
                    ? unit.convert(COARSEST_CLOCK)
                    : otherwise;
        }

        @Override
        public void load() {}

        @Override
        public void save() {}
    }
}
