package dev.galley.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.platform.UserFolders;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CertificatesTest {
    private final Instant now = Instant.now();

    @TempDir
    Path folder;

    private Path data() {
        return folder.resolve("data");
    }

    private Identity choose(String host, Instant at) {
        return Certificates.choose(data(), folder.resolve("certs"), List.of(folder.resolve("content")), host, at)
                .identity();
    }

    private void openssl(String arguments) throws Exception {
        TestBrowser.require("openssl");
        TestSite.Run run =
                TestSite.finish(new ProcessBuilder(("openssl " + arguments).split(" ")).directory(folder.toFile()));
        if (run.status() != 0) throw new IOException(run.err());
    }

    private void selfSigned(String key) throws Exception {
        openssl("req -x509 -key " + key
                + " -subj /CN=localhost -addext subjectAltName=DNS:localhost -days 2 -out cert.pem");
    }

    @Test
    void issuesWhatBrowsersAskForAndKeepsTheKeysPrivate() throws Exception {
        Files.createDirectory(folder.resolve("certs"));
        X509Certificate leaf = choose("localhost", now).certificate();
        assertThat(choose("localhost", now).names()).containsExactly("localhost", "127.0.0.1", "0:0:0:0:0:0:0:1");
        assertThat(leaf.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1");
        assertThat(Duration.between(
                        leaf.getNotBefore().toInstant(), leaf.getNotAfter().toInstant()))
                .isLessThan(Duration.ofDays(825));
        assertThat(TestSite.read(folder.resolve("certs"))).containsOnlyKeys("localhost.pem", "localhost-key.pem");
        for (String key : List.of("data/ca-key.pem", "certs/localhost-key.pem")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(key))))
                    .isEqualTo("rw-------");
        }
        openssl("verify -x509_strict -purpose sslserver -CAfile data/ca.pem certs/localhost.pem");
    }

    @ParameterizedTest
    @CsvSource({
        "my.test, true",
        "phone.local, true",
        "a.localhost, true",
        "192.168.1.9, true",
        "fd00::1, true",
        "example.com, false",
        "contest, false",
        "8.8.8.8, false"
    })
    void theAuthorityCanVouchOnlyForLocalNames(String name, boolean permitted) throws Exception {
        Authority.open(data(), now)
                .issue(Set.of(name), now)
                .write(folder.resolve("leaf.pem"), folder.resolve("key.pem"));
        if (permitted) openssl("verify -CAfile data/ca.pem leaf.pem");
        else
            assertThatThrownBy(() -> openssl("verify -CAfile data/ca.pem leaf.pem"))
                    .hasMessageContaining("permitted subtree violation");
        assertThat(HostNames.isLocal(HostNames.canonical(name))).isEqualTo(permitted);
    }

    @Test
    void renewsOnlyNearExpiryOrForANewName() {
        X509Certificate first = choose("localhost", now).certificate();
        assertThat(choose("127.0.0.1", now.plus(Duration.ofDays(300))).certificate())
                .isEqualTo(first);
        Identity named = choose("192.168.1.9", now);
        assertThat(named.names()).contains("localhost", "192.168.1.9");
        assertThat(choose("localhost", now.plus(Duration.ofDays(380))).expiry()).isAfter(named.expiry());
        assertThatThrownBy(() -> choose("example.com", now)).hasMessageContaining("--certfile");
    }

    @Test
    void anotherToolsPairIsUsedAndNeverOverwritten() throws Exception {
        openssl("genrsa -out key.pem 2048");
        selfSigned("key.pem");
        Path certs = Files.createDirectory(folder.resolve("certs"));
        Files.move(folder.resolve("cert.pem"), certs.resolve("localhost.pem"));
        Files.move(folder.resolve("key.pem"), certs.resolve("localhost-key.pem"));
        Map<String, String> before = TestSite.read(certs);
        assertThat(choose("other.test", Instant.now()).key().getAlgorithm()).isEqualTo("RSA");
        assertThatThrownBy(() -> choose("localhost", now.plus(Duration.ofDays(9))))
                .hasMessageContaining("expired on");
        assertThat(TestSite.read(certs)).isEqualTo(before);
        assertThat(data()).doesNotExist();
    }

    @Test
    void theAuthorityIsNeverPutInsideASite() {
        assertThatThrownBy(() -> Certificates.choose(
                        folder.resolve("content/data"),
                        folder.resolve("certs"),
                        List.of(folder.resolve("content")),
                        "localhost",
                        now))
                .hasMessageContaining("must not lie inside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "genrsa -out key.pem 2048",
                "genrsa -traditional -out key.pem 2048",
                "ecparam -name prime256v1 -genkey -out key.pem",
                "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-384 -out key.pem"
            })
    void servesAGivenChainWithAnyUsualKey(String generate) throws Exception {
        openssl(generate);
        openssl("req -x509 -newkey rsa:2048 -nodes -keyout ca.key -subj /CN=Other -out ca.pem");
        openssl(
                "req -x509 -key key.pem -CA ca.pem -CAkey ca.key -subj /CN=localhost -addext subjectAltName=DNS:localhost -out cert.pem");
        Files.write(
                folder.resolve("cert.pem"), Files.readAllBytes(folder.resolve("ca.pem")), StandardOpenOption.APPEND);
        try (Served served = new Served(
                new TestSite(folder, "a.txt", "a"),
                "--certfile",
                folder + "/cert.pem",
                "--keyfile",
                folder + "/key.pem")) {
            HttpResponse<String> response = HttpClient.newBuilder()
                    .sslContext(Served.trusting(folder.resolve("ca.pem")))
                    .build()
                    .send(
                            HttpRequest.newBuilder(served.url.resolve("/a.txt")).build(),
                            HttpResponse.BodyHandlers.ofString());
            assertThat(response.sslSession().orElseThrow().getPeerCertificates())
                    .hasSize(2);
            assertThat(served.site.user().data()).doesNotExist();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pkey -in key.pem -aes128 -passout pass:secret -out bad.pem, this key is encrypted",
        "rsa -in key.pem -traditional -aes128 -passout pass:secret -out bad.pem, this key is encrypted",
        "genrsa -out bad.pem 2048, does not belong to the certificate",
        "pkey -in key.pem -pubout -out bad.pem, no PEM private key",
        "version, cannot be read: no such file"
    })
    void saysWhatIsWrongWithAGivenKey(String make, String expected) throws Exception {
        openssl("genrsa -out key.pem 2048");
        selfSigned("key.pem");
        openssl(make);
        TestSite site = new TestSite(folder);
        TestSite.Run run = site.galley(
                site.content,
                "-p",
                0,
                "--certfile",
                folder.resolve("cert.pem"),
                "--keyfile",
                folder.resolve("bad.pem"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("bad.pem: error: ").contains(expected);
    }

    @Test
    void twoFirstStartsAtOnceEndWithOneAuthority() throws Exception {
        TestSite site = new TestSite(folder, "a.txt", "a");
        List<Process> servers = List.of(
                site.process(List.of(), "-p", 0).start(),
                site.process(List.of(), "-p", 0).start());
        try {
            for (Process server : servers) {
                String url = server.inputReader(UTF_8).readLine().replaceFirst(".* at ", "");
                HttpClient client = HttpClient.newBuilder()
                        .sslContext(Served.trusting(site.user().data().resolve("ca.pem")))
                        .build();
                assertThat(client.send(
                                        HttpRequest.newBuilder(URI.create(url + "a.txt"))
                                                .build(),
                                        HttpResponse.BodyHandlers.ofString())
                                .body())
                        .isEqualTo("a");
            }
        } finally {
            servers.forEach(Process::destroyForcibly);
        }
    }

    @Test
    void chromiumTrustsThePreviewOnlyBetweenTrustAndRemove() {
        TestBrowser.require("certutil");
        TestSite site = new TestSite(folder, "index.html", "<title>secure</title>");
        try (Served served = new Served(site)) {
            assertThat(served.log()).contains("galley trust");
            assertThatThrownBy(() -> titleIn(served)).hasMessageContaining("ERR_CERT_AUTHORITY_INVALID");
            assertThat(site.galley("trust", "--only", "browsers").out())
                    .containsPattern("Chromium \\(home/.*nssdb\\): trusted");
            assertThat(titleIn(served)).isEqualTo("secure");
            try (Served again = new Served(site)) {
                assertThat(again.log()).doesNotContain("galley trust");
            }
            assertThat(site.galley("trust", "--only", "browsers", "--remove").out())
                    .contains(": removed");
            assertThatThrownBy(() -> titleIn(served)).hasMessageContaining("ERR_CERT_AUTHORITY_INVALID");
        }
    }

    private static String titleIn(Served served) {
        try (TestBrowser chromium =
                new TestBrowser(TestBrowser.Make.CHROMIUM, served.site.user().environment())) {
            Page page = chromium.strictTab();
            page.navigate(served.url.toString());
            return page.title();
        }
    }

    /** With no programs on the PATH nothing can be run, so each store can only say what it would do. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Linux | System, Chromium, Chromium, Firefox | update-ca-certificates",
                        "Linux | System, Chromium, Chromium, Firefox | /my profile' -A -t C,, -n 'Galley local CA",
                "Mac OS X | macOS login keychain, Firefox | security add-trusted-cert -r trustRoot",
                        "Windows 11 | Windows | certutil -user -addstore Root"
            })
    void printsTheCommandsWhereAProgramIsMissing(String system, String names, String command) throws IOException {
        new TestSite(
                folder,
                "../root/usr/local/share/ca-certificates/other.crt",
                "",
                "../snap/firefox/common/.mozilla/firefox/my profile/cert9.db",
                "",
                "../snap/chromium/current/.pki/nssdb/cert9.db",
                "");
        UserFolders user = new UserFolders(Map.of("HOME", folder.toString(), "USERPROFILE", folder.toString()), system);
        Authority authority = Authority.open(data(), now);
        List<Trust.Outcome> outcomes =
                new Trust(user, authority).change(TrustStore.find(user, folder.resolve("root"), authority), false);
        assertThat(outcomes.stream()
                        .map(outcome -> outcome.store().replaceFirst(" \\(.*", ""))
                        .collect(joining(", ")))
                .isEqualTo(names);
        assertThat(outcomes)
                .noneMatch(Trust.Outcome::done)
                .flatMap(Trust.Outcome::commands)
                .anyMatch(line -> line.contains(command));
        assertThat(authority.isTrusted()).isFalse();
    }

    @Test
    void addsToAndRemovesFromALinuxSystemStore() throws IOException {
        Path anchors = Files.createDirectories(folder.resolve("root/usr/local/share/ca-certificates"));
        Path bin = Files.createDirectory(folder.resolve("bin"));
        for (String tool : List.of("cp", "rm", "test"))
            Files.createSymbolicLink(bin.resolve(tool), TestBrowser.require(tool));
        Files.writeString(bin.resolve("update-ca-certificates"), "#!/bin/sh\necho run >> '" + folder + "/updates'\n")
                .toFile()
                .setExecutable(true);
        UserFolders user = new UserFolders(Map.of("HOME", folder.toString(), "PATH", bin.toString()), "Linux");
        Authority authority = Authority.open(data(), now);
        List<TrustStore> stores =
                TrustStore.find(user, folder.resolve("root"), authority).subList(0, 1);
        assertThat(new Trust(user, authority).change(stores, false)).allMatch(Trust.Outcome::done);
        assertThat(TestSite.read(anchors).values()).containsExactly(Files.readString(authority.certificateFile()));
        assertThat(new Trust(user, authority).change(stores, true)).allMatch(Trust.Outcome::done);
        assertThat(anchors).isEmptyDirectory();
        assertThat(folder.resolve("updates")).hasContent("run\nrun");
    }
}
