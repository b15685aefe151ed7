package dev.galley.serve.core;

import dev.galley.export.Exporter;
import dev.galley.tls.Identity;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * What the command line says about a preview.
 *
 * @param identity the certificate to present, perhaps still being made; empty for plain HTTP alone
 * @param export a folder to keep current
 */
public record ServeOptions(
        String host,
        int port,
        Optional<CompletableFuture<Identity>> identity,
        boolean follow,
        boolean poll,
        Optional<Exporter.Options> export,
        Optional<Editor> editor) {}
