package dev.galley.serve.http;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.Output;
import dev.galley.site.path.MediaTypes;
import io.javalin.http.Context;

/**
 * A page that wraps a picture, a PDF or an XML file when a tab opens it directly. The live client cannot be put into
 * such a file, but it can be put into this page.
 */
final class Viewer {
    /** With this as its query, a URL gives the file itself. */
    static final String RAW = "galley";

    private static final int LARGEST_TEXT = 4 << 20;

    private Viewer() {}

    static boolean suits(Output output) {
        String type = MediaTypes.of(output.path());
        return type.equals("application/pdf")
                || type.startsWith("image/")
                || (type.endsWith("xml") && !type.contains("xhtml"));
    }

    static boolean isWanted(Context request) {
        return "document".equals(request.header("Sec-Fetch-Dest")) && request.queryParam(RAW) == null;
    }

    /**
     * Makes the page. XML with no stylesheet is shown as text, since browsers do not draw their tree view of XML inside
     * a frame.
     */
    static String page(Output output, String url) {
        String type = MediaTypes.of(output.path());
        String raw = HtmlPage.escape(url.substring(url.lastIndexOf('/') + 1) + "?" + RAW);
        String text = type.endsWith("xml") && !type.startsWith("image/") && output.size() <= LARGEST_TEXT
                ? output.text()
                : "";
        String body = text.isEmpty() || text.contains("<?xml-stylesheet")
                ? "<iframe src=\"./" + raw + "\" data-type=\"" + type + "\"></iframe>"
                : "<pre>" + HtmlPage.escape(text) + "</pre>";
        return StandInPages.fill("live/viewer.html", output.path().name(), body);
    }
}
