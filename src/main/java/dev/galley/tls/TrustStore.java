package dev.galley.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A place where a system or a browser keeps the authorities that it trusts, and the commands that change it.
 *
 * @param probe succeeds if the store holds the authority
 * @param advice how to get the program, where that is missing
 */
public record TrustStore(
        String name,
        boolean system,
        boolean needsRoot,
        List<String> probe,
        List<List<String>> add,
        List<List<String>> remove,
        String advice) {
    private static final String NSS_TOOLS =
            "it comes with libnss3-tools on Debian and Ubuntu, nss-tools on Fedora, and nss on Arch and Homebrew";
    /** Where each family of Linux keeps local authorities, and how it is told of a change. */
    private static final List<List<String>> LINUX = List.of(
            List.of("usr/local/share/ca-certificates", "update-ca-certificates"),
            List.of("etc/pki/ca-trust/source/anchors", "update-ca-trust", "extract"),
            List.of("etc/ca-certificates/trust-source/anchors", "trust", "extract-compat"),
            List.of("etc/pki/trust/anchors", "update-ca-certificates"));

    private static final List<String> CHROMIUM = List.of(
            ".pki/nssdb",
            "snap/chromium/current/.pki/nssdb",
            "snap/chromium/current/.local/share/pki/nssdb",
            ".var/app/org.chromium.Chromium/.pki/nssdb",
            ".var/app/com.google.Chrome/.pki/nssdb");
    private static final List<String> FIREFOX = List.of(
            ".mozilla/firefox",
            ".config/mozilla/firefox",
            "snap/firefox/common/.mozilla/firefox",
            ".var/app/org.mozilla.firefox/.mozilla/firefox",
            "Library/Application Support/Firefox/Profiles");

    /**
     * The stores that this user has.
     *
     * @param root the file system's root, under which Linux's stores lie
     */
    public static List<TrustStore> find(UserFolders user, Path root, Authority authority) {
        String file = authority.certificateFile().toString();
        String name = authority.nickname();
        List<TrustStore> stores = new ArrayList<>();
        if (user.isWindows()) {
            // Firefox on Windows reads this store too.
            String serial = authority.certificate().getSerialNumber().toString(16);
            return List.of(new TrustStore(
                    "Windows",
                    true,
                    false,
                    List.of("certutil", "-user", "-store", "Root", serial),
                    List.of(List.of("certutil", "-user", "-addstore", "Root", file)),
                    List.of(List.of("certutil", "-user", "-delstore", "Root", serial)),
                    ""));
        }
        if (user.isMac()) {
            String keychain =
                    user.home().resolve("Library/Keychains/login.keychain-db").toString();
            stores.add(new TrustStore(
                    "macOS login keychain",
                    true,
                    false,
                    List.of("security", "find-certificate", "-c", name, keychain),
                    List.of(List.of(
                            "security", "add-trusted-cert", "-r", "trustRoot", "-p", "ssl", "-k", keychain, file)),
                    List.of(List.of("security", "delete-certificate", "-t", "-c", name, keychain)),
                    ""));
        } else {
            LINUX.stream()
                    .filter(family -> Files.isDirectory(root.resolve(family.get(0))))
                    .findFirst()
                    .ifPresent(family -> {
                        String anchor = root.resolve(family.get(0))
                                .resolve(name.replace(' ', '-') + ".crt")
                                .toString();
                        List<String> update = family.subList(1, family.size());
                        stores.add(new TrustStore(
                                "System",
                                true,
                                !Files.isWritable(root.resolve(family.get(0))),
                                List.of("test", "-f", anchor),
                                List.of(List.of("cp", file, anchor), update),
                                List.of(List.of("rm", "-f", anchor), update),
                                ""));
                    });
            chromiumDatabases(user).forEach(database -> stores.add(nss("Chromium", database, name, file)));
        }
        FIREFOX.stream()
                .flatMap(folder -> profiles(user.home().resolve(folder)))
                .forEach(profile -> stores.add(nss("Firefox", profile, name, file)));
        return stores;
    }

    /** Chromium uses the first of its two usual places that exists, and a fresh account has neither. */
    private static List<Path> chromiumDatabases(UserFolders user) {
        Path usual = user.home().resolve(CHROMIUM.get(0));
        Path newer = user.dataHome().resolve("pki/nssdb");
        Set<Path> found =
                new LinkedHashSet<>(List.of(Files.isDirectory(newer) && !Files.isDirectory(usual) ? newer : usual));
        CHROMIUM.stream().map(user.home()::resolve).filter(Files::isDirectory).forEach(found::add);
        return List.copyOf(found);
    }

    private static Stream<Path> profiles(Path folder) {
        try (Stream<Path> profiles = Files.list(folder)) {
            return profiles.filter(profile -> Files.exists(profile.resolve("cert9.db"))).sorted().toList().stream();
        } catch (IOException notInstalled) {
            return Stream.empty();
        }
    }

    private static TrustStore nss(String browser, Path folder, String name, String file) {
        String database = "sql:" + folder;
        List<List<String>> add = new ArrayList<>();
        if (!Files.exists(folder.resolve("cert9.db"))) {
            add.add(List.of("mkdir", "-p", folder.toString()));
            add.add(List.of("certutil", "-d", database, "-N", "--empty-password"));
        }
        add.add(List.of("certutil", "-d", database, "-A", "-t", "C,,", "-n", name, "-i", file));
        return new TrustStore(
                browser + " (" + folder + ")",
                false,
                false,
                List.of("certutil", "-d", database, "-L", "-n", name),
                add,
                List.of(List.of("certutil", "-d", database, "-D", "-n", name)),
                NSS_TOOLS);
    }
}
