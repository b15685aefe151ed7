package dev.galley.serve.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.galley.html.HtmlPage;
import dev.galley.html.Policy;
import dev.galley.platform.JsonText;
import dev.galley.platform.Resources;
import io.javalin.http.Context;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/**
 * The script that keeps a tab current, and its insertion into a page.
 *
 * <p>It is inserted before any Content Security Policy, which covers only what follows it. So the script runs, and
 * makes its Trusted Types policy, whatever the page's policy says. The policy need only be extended to allow the
 * socket's address, which the script also asks by HTTP before it reconnects.
 */
public final class LiveClient {
    static final String SCRIPT = "/.galley/live.js";
    public static final String SOCKET = "/.galley/live";

    /** The scripts are joined inside one block, so that they see each other's names and the page sees none of them. */
    private static final byte[] BYTES = ("\"use strict\";\n{\nconst OVERLAY_CSS = "
                    + JsonText.write(Resources.text("live/overlay.css")) + ";\nconst BUTTON_CSS = "
                    + JsonText.write(Resources.text("live/button.css")) + ";\n"
                    + Stream.of(
                                    "overlay",
                                    "button",
                                    "anchors",
                                    "scroll",
                                    "likeness",
                                    "controls",
                                    "tabs",
                                    "state",
                                    "storage",
                                    "swap",
                                    "fonts",
                                    "morph",
                                    "patch",
                                    "jump",
                                    "loads",
                                    "refusals",
                                    "reload",
                                    "client")
                            .map(name -> Resources.text("live/" + name + ".js"))
                            .collect(joining("\n"))
                    + "}\n")
            .getBytes(UTF_8);

    private static final String VERSION = Integer.toHexString(Arrays.hashCode(BYTES));

    private LiveClient() {}

    static byte[] script() {
        return BYTES;
    }

    static String version() {
        return VERSION;
    }

    /**
     * Inserts the script's tag at the start of a page's head.
     *
     * @param nearest for a 404 page, the URL of the page to suggest
     */
    static String inject(String html, Answer answer, Optional<String> nearest, Context request) {
        String page = new HtmlPage(html).mayHavePolicy() ? allowSocket(html, request) : html;
        boolean watermark =
                answer.output().filter(output -> output.notes().unmarkedDraft()).isPresent();
        int at = HtmlPage.headStart(page);
        String start = "<script src=\"" + SCRIPT + "?" + VERSION + "\" data-version=\"" + answer.version() + "\""
                + (answer.status() == 200 ? " data-base=\"" + HtmlPage.escape(answer.base()) + "\"" : "")
                + nearest.map(url -> " data-nearest=\"" + HtmlPage.escape(url) + "\"")
                        .orElse("") + (watermark ? " data-draft" : "") + " data-added=\"";
        // A browser counts the columns of a script in the page from what it was served, so it is told how much that has
        // grown.
        int added = page.length() - html.length() + start.length() + "000000\"></script>".length();
        return page.substring(0, at) + start + String.valueOf(1_000_000 + added).substring(1) + "\"></script>"
                + page.substring(at);
    }

    private static String allowSocket(String html, Context request) {
        String authority = Gate.authority(request);
        // A policy has no way to spell an IPv6 address.
        String address = request.scheme() + "://" + authority + SOCKET;
        List<String> sources =
                authority.startsWith("[") ? List.of("'self'") : List.of(address, address.replaceFirst("http", "ws"));
        int mark = html.startsWith("\uFEFF") ? 1 : 0;
        HtmlPage page = new HtmlPage(html.substring(mark));
        for (Element meta : page.policyElements()) {
            Policy policy = new Policy(meta.attr("content"));
            if (!policy.excludesSelf("connect-src")) continue;
            sources.forEach(source -> policy.allow("connect-src", source));
            page.setAttribute(meta, "content", policy.toString());
        }
        return html.substring(0, mark) + page.result();
    }
}
