package dev.galley.tls;

import dev.galley.site.path.FileNames;
import dev.galley.site.problem.SiteException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the certificate for a site's preview, and issues or renews it where that is Galley's to do. */
public final class Certificates {
    private static final Duration RENEWAL = Duration.ofDays(30);

    /**
     * The certificate to serve.
     *
     * @param authority Galley's authority, which is absent if someone else issued the certificate
     */
    public record Chosen(Identity identity, Optional<Authority> authority) {}

    private Certificates() {}

    /**
     * Returns the certificate and key that are already there if they will do, and otherwise issues new ones.
     *
     * @param siteCerts the site's own folder for the certificate and key, which is used only if it exists
     * @param published the folders in which no key may lie
     */
    public static Chosen choose(Path data, Path siteCerts, List<Path> published, String host, Instant now) {
        Path folder = Files.isDirectory(siteCerts) && published.stream().noneMatch(site -> isInside(siteCerts, site))
                ? siteCerts
                : data;
        Path certificate = folder.resolve("localhost.pem");
        Path key = folder.resolve("localhost-key.pem");
        if (Files.exists(certificate)
                && !Authority.isGalleys(Pem.certificates(certificate).get(0))) {
            return new Chosen(Identity.given(certificate, key, now), Optional.empty());
        }
        for (Path site : Stream.concat(published.stream(), Stream.of(siteCerts)).toList()) {
            if (isInside(data, site))
                throw new SiteException(
                        data.toString(),
                        "the authority's key must not lie inside " + site + ": point XDG_DATA_HOME elsewhere");
        }
        if (!HostNames.isWildcard(host) && !HostNames.isLocal(HostNames.canonical(host))) {
            throw new SiteException(
                    host,
                    "Galley issues certificates only for localhost, .localhost, .test, .local and private addresses: pass --certfile and --keyfile, or --http");
        }
        Set<String> names = HostNames.of(host).stream()
                .filter(HostNames::isLocal)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Authority authority = Authority.open(data, now);
        return new Chosen(
                Authority.locked(data, () -> {
                    if (!Files.exists(certificate) && Files.exists(key) && !folder.equals(data)) {
                        throw new SiteException(
                                key.toString(),
                                "this key has no localhost.pem beside it: add that, or delete the key to have a new pair issued");
                    }
                    Optional<Identity> current =
                            readIfWhole(certificate, key).filter(pair -> authority.issued(pair.certificate()));
                    if (current.isPresent()
                            && current.get().names().containsAll(names)
                            && now.plus(RENEWAL).isBefore(current.get().expiry())) return current.get();
                    Identity issued = authority.issue(names, now);
                    issued.write(certificate, key);
                    return issued;
                }),
                Optional.of(authority));
    }

    private static Optional<Identity> readIfWhole(Path certificate, Path key) {
        try {
            return Optional.of(Identity.read(certificate, key));
        } catch (SiteException missingOrMismatched) {
            return Optional.empty();
        }
    }

    private static boolean isInside(Path path, Path folder) {
        return FileNames.real(path).startsWith(FileNames.real(folder));
    }
}
