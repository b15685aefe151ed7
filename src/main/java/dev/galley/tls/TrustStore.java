package dev.galley.tls;

import dev.galley.platform.UserFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A place where a system or a browser keeps the authorities that it trusts, and the commands that change it.
 *
 * @param probe a command that succeeds if the store holds the authority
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
    /** For each family of Linux, the folder for local authorities and then the command that applies a change to it. */
    private static final List<List<String>> LINUX = List.of(
            List.of("usr/local/share/ca-certificates", "update-ca-certificates"),
            List.of("etc/pki/ca-trust/source/anchors", "update-ca-trust", "extract"),
            List.of("etc/ca-certificates/trust-source/anchors", "trust", "extract-compat"),
            List.of("etc/pki/trust/anchors", "update-ca-certificates"));

    private static final String DEBIAN_LINKS = "etc/ssl/certs";
    /** The password of Java's store is the same everywhere, and guards nothing. */
    private static final List<String> JAVA_PASSWORD = List.of("-storepass", "changeit");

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
                                List.of(
                                        List.of("rm", "-f", anchor),
                                        family.equals(LINUX.get(0)) ? List.of(update.get(0), "--fresh") : update),
                                ""));
                    });
            BrowserDatabases.chromium(user).forEach(database -> stores.add(nss("Chromium", database, name, file)));
        }
        BrowserDatabases.firefox(user).forEach(profile -> stores.add(nss("Firefox", profile, name, file)));
        return stores;
    }

    /**
     * Finds what Debian's {@code update-ca-certificates} leaves behind when the authority is removed: a copy in Java's
     * store, and dangling links.
     */
    public static List<TrustStore> leftovers(Path root, Authority authority) {
        List<TrustStore> stores = new ArrayList<>();
        String name = authority.nickname().replace(' ', '-') + ".pem";
        Path link = root.resolve(DEBIAN_LINKS).resolve(name);
        if (Files.isSymbolicLink(link) && !Files.exists(link)) {
            stores.add(new TrustStore(
                    "System's links",
                    true,
                    !Files.isWritable(root.resolve(DEBIAN_LINKS)),
                    List.of("test", "-L", link.toString()),
                    List.of(),
                    List.of(List.of(LINUX.get(0).get(1), "--fresh")),
                    ""));
        }
        Path java = root.resolve(DEBIAN_LINKS).resolve("java/cacerts");
        aliasIn(java, authority)
                .ifPresent(alias -> stores.add(new TrustStore(
                        "Java (" + java + ")",
                        true,
                        !Files.isWritable(java),
                        List.of("test", "-f", java.toString()),
                        List.of(),
                        List.of(Stream.concat(
                                        Stream.of("keytool", "-delete", "-alias", alias, "-keystore", java.toString()),
                                        JAVA_PASSWORD.stream())
                                .toList()),
                        "it comes with Java")));
        return stores;
    }

    private static Optional<String> aliasIn(Path store, Authority authority) {
        try {
            return Files.isRegularFile(store)
                    ? Optional.ofNullable(KeyStore.getInstance(
                                    store.toFile(), JAVA_PASSWORD.get(1).toCharArray())
                            .getCertificateAlias(authority.certificate()))
                    : Optional.empty();
        } catch (IOException | GeneralSecurityException notDebians) {
            return Optional.empty();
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
