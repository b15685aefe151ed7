package dev.galley.tls;

import dev.galley.platform.UserFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the NSS databases in which a user's browsers keep their certificates. */
final class BrowserDatabases {
    /**
     * Where Chromium keeps its database, relative to a home folder or a sandbox's. In a Flatpak the XDG folders have no
     * leading dot.
     */
    private static final List<String> CHROMIUM = List.of(".pki/nssdb", ".local/share/pki/nssdb", "data/pki/nssdb");

    private static final List<String> FIREFOX =
            List.of(".mozilla/firefox", ".config/mozilla/firefox", "config/mozilla/firefox");
    /**
     * Matches the Flatpaks and snaps that are browsers. Many others are built on Chromium too, but need not trust
     * Galley.
     */
    private static final Pattern SANDBOXED_BROWSER = Pattern.compile("(?i)chrom|brave|edge|vivaldi|opera|firefox");

    private BrowserDatabases() {}

    /**
     * Returns Chromium's databases. If the user has none outside a sandbox, {@code ~/.pki/nssdb} is listed so that it
     * gets created, since every version of Chromium reads it.
     */
    static List<Path> chromium(UserFolders user) {
        List<Path> own =
                List.of(user.home().resolve(CHROMIUM.get(0)), user.dataHome().resolve("pki/nssdb"));
        Stream<Path> found = own.stream().anyMatch(Files::isDirectory)
                ? own.stream().filter(Files::isDirectory)
                : Stream.of(own.get(0));
        return Stream.concat(found, inSandboxes(user, CHROMIUM).filter(Files::isDirectory))
                .distinct()
                .toList();
    }

    static List<Path> firefox(UserFolders user) {
        Stream<Path> own = Stream.of(
                user.home().resolve(FIREFOX.get(0)),
                user.home().resolve(FIREFOX.get(1)),
                user.configHome().resolve("mozilla/firefox"),
                user.home().resolve("Library/Application Support/Firefox/Profiles"));
        return Stream.concat(own, inSandboxes(user, FIREFOX))
                .flatMap(folder -> Stream.concat(entries(folder), listedProfiles(folder)))
                .filter(profile ->
                        Stream.of("cert9.db", "prefs.js").anyMatch(name -> Files.exists(profile.resolve(name))))
                .map(Path::normalize)
                .distinct()
                .toList();
    }

    private static Stream<Path> inSandboxes(UserFolders user, List<String> places) {
        Stream<Path> flatpaks = browsersIn(user.home().resolve(".var/app"));
        Stream<Path> snaps = browsersIn(user.home().resolve("snap"))
                .flatMap(snap -> Stream.of(snap.resolve("current"), snap.resolve("common")));
        return Stream.concat(flatpaks, snaps).flatMap(home -> places.stream().map(home::resolve));
    }

    private static Stream<Path> browsersIn(Path folder) {
        return entries(folder)
                .filter(app -> SANDBOXED_BROWSER
                        .matcher(String.valueOf(app.getFileName()))
                        .find());
    }

    /** Returns the profiles that Firefox's {@code profiles.ini} names, which may lie outside its folder. */
    private static Stream<Path> listedProfiles(Path folder) {
        try {
            return Files.readAllLines(folder.resolve("profiles.ini")).stream()
                    .filter(line -> line.startsWith("Path="))
                    .map(line -> folder.resolve(line.substring("Path=".length())));
        } catch (IOException none) {
            return Stream.empty();
        }
    }

    private static Stream<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList().stream();
        } catch (IOException notInstalled) {
            return Stream.empty();
        }
    }
}
