package dev.galley.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.openhtmltopdf.extend.FSStream;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PdfBoxRenderer;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.svgsupport.BatikSVGDrawer;
import com.openhtmltopdf.util.XRLog;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Draws one HTML document as a PDF. Every image and stylesheet comes from the caller; nothing is fetched. */
public final class PdfWriter {
    /** A made-up URL scheme, under which the library can load the caller's files and nothing else. */
    private static final String SCHEME = "site";

    private final Function<String, Optional<byte[]>> files;
    private final Consumer<String> warnings;

    private PdfWriter(Function<String, Optional<byte[]>> files, Consumer<String> warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /**
     * Returns the PDF, the same for the same input.
     *
     * @param files gives the bytes at a root-relative URL
     */
    public static byte[] write(String html, Function<String, Optional<byte[]>> files, Consumer<String> warnings) {
        System.setProperty("java.awt.headless", "true");
        XRLog.setLoggingEnabled(false);
        boolean hasFonts = SvgFonts.start();
        try {
            return new PdfWriter(files, warnings).write(Jsoup.parse(html));
        } catch (IOException e) {
            throw SiteException.of("manual.pdf", "cannot be made", e);
        } catch (RuntimeException | InternalError | LinkageError e) {
            if (hasFonts || !SvgFonts.isCauseOf(e)) throw e;
            throw new SiteException("manual.pdf", SvgFonts.ADVICE);
        }
    }

    private byte[] write(Document document) throws IOException {
        Formulas formulas = new Formulas(document);
        new PrintableHtml(files, warnings).prepare(document);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfRendererBuilder builder = new PdfRendererBuilder();
        builder.withProducer("Galley")
                .useSVGDrawer(new BatikSVGDrawer(BatikSVGDrawer.SvgScriptMode.SECURE, Set.of("data")))
                .useExternalResourceAccessControl(
                        (uri, type) -> true, ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI)
                .useExternalResourceAccessControl(
                        (uri, type) -> uri != null && (uri.startsWith(SCHEME + ":") || uri.startsWith("data:")),
                        ExternalResourceControlPriority.RUN_AFTER_RESOLVING_URI)
                .useUriResolver(PdfWriter::resolve)
                .useProtocolsStreamImplementation(this::open, SCHEME)
                .withW3cDocument(new W3CDom().fromJsoup(document), SCHEME + ":/")
                .toStream(out);
        PDDocument pdf = new PDDocument();
        Fonts.register(builder.usePDDocument(pdf), pdf, document.text() + formulas.lacking(), warnings);
        formulas.registerFonts(builder);
        try (pdf;
                PdfBoxRenderer renderer = builder.buildPdfRenderer()) {
            formulas.install(renderer.getSharedContext());
            renderer.layout();
            renderer.createPDFWithoutClosing();

            // Without these the file would hold the time of the build, and no two builds would be the same.
            pdf.getDocumentInformation().setCreationDate(null);
            pdf.setDocumentId(0L);
            pdf.save(out);
        }
        return out.toByteArray();
    }

    private static String resolve(@Nullable String base, String url) {
        if (!Urls.isLocal(url)) return url;
        SitePath from = base != null && base.startsWith(SCHEME + ":/")
                ? new SitePath(Urls.decode(base.substring(SCHEME.length() + 2)))
                : SitePath.INDEX;
        return SCHEME + ":" + Urls.encode(Urls.fromRoot(from, url), "/%#?");
    }

    private FSStream open(String url) {
        Optional<byte[]> bytes = files.apply(url.substring(SCHEME.length() + 1));
        return new FSStream() {
            @Override
            public @Nullable InputStream getStream() {
                return bytes.map(ByteArrayInputStream::new).orElse(null);
            }

            @Override
            public @Nullable Reader getReader() {
                return bytes.map(found -> new StringReader(new String(found, UTF_8)))
                        .orElse(null);
            }
        };
    }
}
