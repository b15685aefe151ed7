package dev.galley.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;

/** Certificates and keys as PEM files. */
final class Pem {
    private static final String RSA = "1.2.840.113549.1.1.1";
    private static final String EC = "1.2.840.10045.2.1";

    private Pem() {}

    static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (Object object : objects(file)) {
                if (object instanceof X509CertificateHolder holder)
                    chain.add(new JcaX509CertificateConverter().getCertificate(holder));
            }
        } catch (CertificateException e) {
            throw new SiteException(file.toString(), "this certificate is damaged: " + e.getMessage());
        }
        if (chain.isEmpty()) throw new SiteException(file.toString(), "there is no PEM certificate in this file");
        return chain;
    }

    /** Reads the first private key in a file, in the PKCS#8, PKCS#1 or SEC1 format. */
    static PrivateKey key(Path file) {
        for (Object object : objects(file)) {
            if (object instanceof PEMEncryptedKeyPair || object instanceof PKCS8EncryptedPrivateKeyInfo) {
                throw new SiteException(
                        file.toString(),
                        "this key is encrypted: make a plain copy with 'openssl pkey -in KEY -out PLAIN'");
            }
            Object found = object instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : object;
            if (!(found instanceof PrivateKeyInfo info)) continue;
            String algorithm = info.getPrivateKeyAlgorithm().getAlgorithm().getId();
            if (!algorithm.equals(RSA) && !algorithm.equals(EC))
                throw new SiteException(
                        file.toString(), "this key is neither RSA nor EC, the kinds that browsers take");
            try {
                return KeyFactory.getInstance(algorithm.equals(RSA) ? "RSA" : "EC")
                        .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
            } catch (GeneralSecurityException | IOException e) {
                throw new SiteException(file.toString(), "this key is damaged, or on a curve that Java lacks");
            }
        }
        throw new SiteException(file.toString(), "there is no PEM private key in this file");
    }

    static byte[] encode(String type, byte[] der) throws IOException {
        StringWriter text = new StringWriter();
        try (PemWriter pem = new PemWriter(text)) {
            pem.writeObject(new PemObject(type, der));
        }
        return text.toString().getBytes(US_ASCII);
    }

    private static List<Object> objects(Path file) {
        String text;
        try {
            text = new String(Files.readAllBytes(file), ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "");
        } catch (IOException e) {
            throw SiteException.of(file.toString(), "cannot be read", e);
        }
        List<Object> objects = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object object = parser.readObject(); object != null; object = parser.readObject()) objects.add(object);
        } catch (IOException | RuntimeException e) {
            throw new SiteException(file.toString(), "this PEM file is damaged");
        }
        return objects;
    }
}
