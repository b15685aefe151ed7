package dev.galley.serve.core;

import dev.galley.export.Exporter;
import dev.galley.tls.Identity;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * What the command line says about a preview.
 *
 * @param identity the certificate to present, perhaps still being made; empty for plain HTTP alone
 * @param export a folder to keep current
 * @param comparedExport the folder with which the site is compared: that one, or the one that a build would write
 * @param isOwnExport whether that folder is surely this site's export, and not that of another site beside it
 */
public record ServeOptions(
        String host,
        int port,
        Optional<CompletableFuture<Identity>> identity,
        boolean follow,
        boolean poll,
        Optional<Exporter.Options> export,
        Path comparedExport,
        boolean isOwnExport,
        Optional<Editor> editor) {}
