package dev.galley.tls;

import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.GeneralSubtree;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * This user's certificate authority: {@code ca.pem} and {@code ca-key.pem} in the data folder. Name constraints keep it to
 * local names and private addresses, so even a stolen key cannot pose as a public site.
 */
public final class Authority {
    private static final String NAME = "Galley local CA";
    private static final Duration AUTHORITY_LIFE = Duration.ofDays(3650);
    private static final Duration ISSUED_LIFE = Duration.ofDays(397);
    /** A certificate is valid from this long ago, so that a device whose clock runs behind accepts it. */
    private static final Duration BACKDATING = Duration.ofDays(1);

    private final Path folder;
    private final Identity identity;

    private Authority(Path folder, Identity identity) {
        this.folder = folder;
        this.identity = identity;
    }

    interface Locked<T> {
        T run() throws IOException, GeneralSecurityException, OperatorCreationException;
    }

    /** Runs some work while holding a lock on the data folder, which keeps out other processes and other threads. */
    @SuppressWarnings("try") // The lock is only held.
    static synchronized <T> T locked(Path folder, Locked<T> work) {
        try {
            Files.createDirectories(folder);
            try (FileChannel channel = FileChannel.open(
                            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.lock()) {
                return work.run();
            }
        } catch (IOException e) {
            throw SiteException.of(
                    e instanceof FileSystemException at ? String.valueOf(at.getFile()) : folder.toString(),
                    "cannot store a certificate",
                    e);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new SiteException(folder.toString(), "cannot make a certificate: " + e.getMessage());
        }
    }

    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve("ca.pem"));
    }

    /**
     * Opens the authority, and creates it on first use. One that cannot be read is never replaced, since trust stores
     * may hold it.
     */
    public static Authority open(Path folder, Instant now) {
        return new Authority(folder, locked(folder, () -> {
            Path certificate = folder.resolve("ca.pem");
            Path key = folder.resolve("ca-key.pem");
            if (!existsIn(folder)) create(now).write(certificate, key);
            try {
                return Identity.given(certificate, key, now.plus(BACKDATING).minusSeconds(1));
            } catch (SiteException e) {
                throw new SiteException(e.problems()
                        .get(0)
                        .withNote("to start afresh, delete " + folder + " and run 'galley trust' again"));
            }
        }));
    }

    public Path certificateFile() {
        return folder.resolve("ca.pem");
    }

    public X509Certificate certificate() {
        return identity.certificate();
    }

    /**
     * Returns the name for this authority in a trust store. It has a random part, so it replaces no other authority
     * there.
     */
    String nickname() {
        return certificate().getSubjectX500Principal().getName().replaceFirst(".*CN=([^,]*).*", "$1");
    }

    /** Whether {@code galley trust} has put this authority in a store. */
    public boolean isTrusted() {
        return Files.exists(trustMark());
    }

    Path trustMark() {
        return folder.resolve("trusted-" + certificate().getSerialNumber().toString(16));
    }

    /** Whether any Galley, on any machine, issued the certificate. Only such a certificate is ever replaced. */
    static boolean isGalleys(X509Certificate certificate) {
        return certificate.getIssuerX500Principal().getName().contains("CN=" + NAME);
    }

    boolean issued(X509Certificate certificate) {
        return certificate.getIssuerX500Principal().equals(certificate().getSubjectX500Principal());
    }

    Identity issue(Set<String> names, Instant now)
            throws IOException, GeneralSecurityException, OperatorCreationException {
        KeyPair keys = newKeys();
        GeneralName[] subjects = names.stream()
                .map(name -> new GeneralName(
                        HostNames.address(name).isPresent() ? GeneralName.iPAddress : GeneralName.dNSName, name))
                .toArray(GeneralName[]::new);
        X500Name issuer =
                X500Name.getInstance(certificate().getSubjectX500Principal().getEncoded());
        return sign(
                start(issuer, name("localhost"), keys, now, ISSUED_LIFE)
                        .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                        .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                        .addExtension(
                                Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
                        .addExtension(
                                Extension.authorityKeyIdentifier,
                                false,
                                new JcaX509ExtensionUtils()
                                        .createAuthorityKeyIdentifier(
                                                certificate().getPublicKey()))
                        .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(subjects)),
                identity.key(),
                keys);
    }

    private static Identity create(Instant now)
            throws IOException, GeneralSecurityException, OperatorCreationException {
        KeyPair keys = newKeys();
        X500Name name = name(NAME + " " + HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
        GeneralSubtree[] permitted = Stream.concat(
                        HostNames.DOMAINS.stream().map(domain -> new GeneralName(GeneralName.dNSName, domain)),
                        HostNames.NETWORKS.stream().map(network -> new GeneralName(GeneralName.iPAddress, network)))
                .map(GeneralSubtree::new)
                .toArray(GeneralSubtree[]::new);
        return sign(
                start(name, name, keys, now, AUTHORITY_LIFE)
                        .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                        .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign))
                        .addExtension(
                                Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
                        .addExtension(Extension.nameConstraints, true, new NameConstraints(permitted, null)),
                keys.getPrivate(),
                keys);
    }

    @SuppressWarnings("JavaUtilDate") // Bouncy Castle takes no other type.
    private static X509v3CertificateBuilder start(
            X500Name issuer, X500Name subject, KeyPair keys, Instant now, Duration life)
            throws IOException, GeneralSecurityException {
        Instant from = now.minus(BACKDATING);
        return new JcaX509v3CertificateBuilder(
                        issuer,
                        new BigInteger(127, new SecureRandom()).add(BigInteger.ONE),
                        Date.from(from),
                        Date.from(from.plus(life)),
                        subject,
                        keys.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(keys.getPublic()));
    }

    private static Identity sign(X509v3CertificateBuilder certificate, PrivateKey signer, KeyPair keys)
            throws GeneralSecurityException, OperatorCreationException {
        X509CertificateHolder signed = certificate.build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer));
        return new Identity(List.of(new JcaX509CertificateConverter().getCertificate(signed)), keys.getPrivate());
    }

    private static X500Name name(String common) {
        return new X500NameBuilder()
                .addRDN(BCStyle.O, "Galley")
                .addRDN(BCStyle.CN, common)
                .build();
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }
}
