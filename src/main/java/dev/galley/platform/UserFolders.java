package dev.galley.platform;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the user's folders. Environment variables such as {@code HOME} take precedence over Java's {@code user.home},
 * as they do in other tools.
 */
public record UserFolders(Map<String, String> environment, String system) {
    public static UserFolders current() {
        return new UserFolders(System.getenv(), System.getProperty("os.name"));
    }

    public boolean isMac() {
        return system.startsWith("Mac");
    }

    public boolean isWindows() {
        return system.startsWith("Windows");
    }

    public Path home() {
        return folder(isWindows() ? "USERPROFILE" : "HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    }

    /** The folder that holds the data folders of all programs. */
    public Path dataHome() {
        return folder("XDG_DATA_HOME").orElseGet(() -> {
            if (isWindows()) return folder("LOCALAPPDATA").orElse(home().resolve("AppData/Local"));
            return home().resolve(isMac() ? "Library/Application Support" : ".local/share");
        });
    }

    /** The folder that holds the settings of all programs, on Linux. */
    public Path configHome() {
        return folder("XDG_CONFIG_HOME").orElseGet(() -> home().resolve(".config"));
    }

    public Path data() {
        return dataHome().resolve("galley");
    }

    /** Returns Galley's cache folder, which holds only files that can be made again. */
    public Path cache() {
        return folder("XDG_CACHE_HOME")
                .orElseGet(() -> isWindows()
                        ? dataHome().resolve("galley-cache")
                        : home().resolve(isMac() ? "Library/Caches" : ".cache"))
                .resolve("galley");
    }

    /** Looks for a program on the PATH. */
    public Optional<Path> program(String name) {
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, isWindows() ? name + ".exe" : name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    private Optional<Path> folder(String variable) {
        return Optional.ofNullable(environment.get(variable)).map(Path::of).filter(Path::isAbsolute);
    }
}
