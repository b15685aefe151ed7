package dev.galley.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.platform.UserFolders;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TrustStoresTest {
    @TempDir
    Path folder;

    @Test
    void findsTodaysBrowsersInTheirXdgFoldersAndSandboxes() {
        List<String> places = List.of(
                "data/pki/nssdb",
                ".var/app/com.brave.Browser/data/pki/nssdb",
                ".var/app/com.google.Chrome/.pki/nssdb",
                "config/mozilla/firefox/a.default",
                "elsewhere/profile",
                ".var/app/org.mozilla.firefox/config/mozilla/firefox/b");
        TestSite home = new TestSite(
                folder,
                "../config/mozilla/firefox/profiles.ini",
                "[Profile1]\nPath=" + folder + "/elsewhere/profile\n",
                "../.var/app/com.example.Chat/data/pki/nssdb/cert9.db",
                "");
        places.forEach(place -> home.write("../" + place + "/cert9.db", ""));
        UserFolders user = new UserFolders(
                Map.of(
                        "HOME",
                        folder.toString(),
                        "XDG_DATA_HOME",
                        folder + "/data",
                        "XDG_CONFIG_HOME",
                        folder + "/config"),
                "Linux");
        assertThat(TrustStore.find(user, folder.resolve("root"), Authority.open(user.data(), Instant.now())))
                .map(store -> home.shorten(store.name()).replaceAll(".*\\(|\\)", ""))
                .containsExactlyElementsOf(places);
    }

    @Test
    void firefoxTrustsThePreviewOnlyBetweenTrustAndRemove() throws Exception {
        TestBrowser.require("certutil");
        TestSite site = new TestSite(
                folder, "index.html", "<title>secure</title>", "../home/.config/mozilla/firefox/p/prefs.js", "");
        try (Served served = new Served(site)) {
            assertThat(site.galley("trust", "--only", "browsers").out())
                    .contains("firefox/p): trusted", "Enable Full Trust");
            assertThat(titleInFirefox(served)).isEqualTo("secure");
            assertThat(site.galley("trust", "--only", "browsers", "--remove").out())
                    .contains("firefox/p): removed");
            assertThatThrownBy(() -> titleInFirefox(served)).hasMessageContaining("SEC_ERROR_UNKNOWN_ISSUER");
        }
    }

    private String titleInFirefox(Served served) {
        try (TestBrowser firefox =
                new TestBrowser(TestBrowser.Make.FIREFOX, served.site.user().environment())) {
            Page page = firefox.tabIn(folder.resolve("home/.config/mozilla/firefox/p"));
            page.navigate(served.url.toString());
            return page.title();
        }
    }

    /** With Debian's own updater, told to work in a folder of the test's. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void removingLeavesNoLinkAndNoCopyInJavasStore(boolean halfRemovedAlready) throws Exception {
        Path updater = Path.of("/usr/sbin/update-ca-certificates");
        TestBrowser.require(Files.exists(updater), "this is no Debian");
        Path root = folder.resolve("root");
        Path anchors = Files.createDirectories(root.resolve("usr/local/share/ca-certificates"));
        Path certs = Files.createDirectories(root.resolve("etc/ssl/certs/java")).getParent();
        Path bin = Files.createDirectory(folder.resolve("bin"));
        for (String tool : List.of("cp", "rm", "test"))
            Files.createSymbolicLink(bin.resolve(tool), TestBrowser.require(tool));
        Files.createSymbolicLink(bin.resolve("keytool"), Path.of(System.getProperty("java.home"), "bin", "keytool"));
        Files.writeString(
                        bin.resolve("update-ca-certificates"),
                        "#!/bin/sh\nexec %s --certsconf '%s' --certsdir '%s/none' --localcertsdir '%s' --etccertsdir '%s' --hooksdir '%3$s/none' \"$@\"\n"
                                .formatted(
                                        updater,
                                        Files.writeString(root.resolve("conf"), "# none\n"),
                                        root,
                                        anchors,
                                        certs))
                .toFile()
                .setExecutable(true);
        UserFolders user = new UserFolders(Map.of("HOME", folder.toString(), "PATH", bin.toString()), "Linux");
        Authority authority = Authority.open(user.data(), Instant.now());
        Trust trust = new Trust(user, authority);
        List<TrustStore> stores =
                new ArrayList<>(TrustStore.find(user, root, authority).subList(0, 1));
        assertThat(trust.change(stores, false)).allMatch(Trust.Outcome::done);
        assertThat(links(certs)).hasSize(2);
        KeyStore java = KeyStore.getInstance("JKS");
        java.load(null, null);
        java.setCertificateEntry("debian:galley.pem", authority.certificate());
        try (OutputStream out = Files.newOutputStream(certs.resolve("java/cacerts"))) {
            java.store(out, "changeit".toCharArray());
        }
        if (halfRemovedAlready) Files.delete(anchors.toFile().listFiles()[0].toPath());

        stores.addAll(TrustStore.leftovers(root, authority));
        assertThat(trust.change(stores, true)).allMatch(Trust.Outcome::done);
        assertThat(links(certs)).isEmpty();
        assertThat(KeyStore.getInstance(certs.resolve("java/cacerts").toFile(), "changeit".toCharArray())
                        .size())
                .isZero();
    }

    private static List<Path> links(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isSymbolicLink).toList();
        }
    }
}
