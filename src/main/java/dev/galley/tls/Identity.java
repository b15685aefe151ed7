package dev.galley.tls;

import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.WholeFiles;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/** A certificate, any that vouch for it, and its key. */
public record Identity(List<X509Certificate> chain, PrivateKey key) {
    /** Reads a certificate and its key, whether or not the certificate is still valid. */
    static Identity read(Path certificate, Path key) {
        Identity identity = new Identity(Pem.certificates(certificate), Pem.key(key));
        if (!identity.isMatched())
            throw new SiteException(key.toString(), "this key does not belong to the certificate in " + certificate);
        return identity;
    }

    /** Reads a certificate and its key, and throws if the certificate has expired or is not valid yet. */
    public static Identity given(Path certificate, Path key, Instant now) {
        Identity identity = read(certificate, key);
        X509Certificate leaf = identity.certificate();
        if (now.isAfter(identity.expiry()))
            throw new SiteException(certificate.toString(), "this certificate expired on " + identity.expiry());
        if (now.isBefore(leaf.getNotBefore().toInstant()))
            throw new SiteException(
                    certificate.toString(),
                    "this certificate is not valid until " + leaf.getNotBefore().toInstant());
        return identity;
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    Instant expiry() {
        return certificate().getNotAfter().toInstant();
    }

    /** Returns the host names and addresses for which the certificate is valid. */
    public Set<String> names() {
        try {
            Collection<List<?>> names = requireNonNullElse(certificate().getSubjectAlternativeNames(), List.of());
            return names.stream()
                    .map(name -> HostNames.canonical(String.valueOf(name.get(1))))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        } catch (CertificateParsingException e) {
            return Set.of();
        }
    }

    /**
     * Writes the key before the certificate, because a reader that finds the certificate assumes that both are there.
     */
    void write(Path certificateFile, Path keyFile) throws IOException, GeneralSecurityException {
        WholeFiles.writePrivate(keyFile, Pem.encode("PRIVATE KEY", key.getEncoded()));
        WholeFiles.write(
                certificateFile, Pem.encode("CERTIFICATE", certificate().getEncoded()));
    }

    /** A context that presents this identity to every client. */
    public SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {new SingleIdentityKeyManager(this)}, new TrustManager[0], null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private boolean isMatched() {
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate().getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
