package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import java.util.List;
import java.util.stream.Stream;

/**
 * The broken links that a build names. Parsing every page would slow it by a third, so a page's bytes are searched for
 * what may be URLs, and it is parsed only if one of those leads nowhere. Fragments are left to the full check.
 */
public final class QuickLinkCheck {

    private static final List<byte[]> SINGLE = names("href", "src", "poster", "data", "action", "cite");
    /** What these hold takes a parser to read. */
    private static final List<byte[]> COMPOUND = names("srcset", "srcdoc");

    private final Snapshot site;
    private final LinkCheck links;

    public QuickLinkCheck(Snapshot site) {
        this.site = site;
        links = new LinkCheck(site, false);
    }

    /** Any thread may call this. */
    public List<Problem> warnings(Output output) {
        SitePath path = output.path();
        byte[] bytes = output.inMemory().orElse(null);
        // Whatever is wrong in the one-page version is reported of the page that it came from.
        if (bytes == null
                || !(path.isCss() || path.isHtml())
                || path.equals(site.settings().onePage().orElse(null))) return List.of();
        if (path.isHtml() && output.charset().equals(UTF_8) && looksSound(path, bytes)) return List.of();
        Findings findings = new Findings(site, output);
        if (path.isHtml()) links.check(findings, new HtmlPage(findings.text().content()));
        else Reference.inCss(findings.text().content()).forEach(reference -> links.check(findings, path, reference));
        return findings.errorsAsWarnings();
    }

    private boolean looksSound(SitePath page, byte[] html) {
        for (int i = 0; i < html.length; i++) {
            if (html[i] == '('
                    && i >= 3
                    && (html[i - 1] | 0x20) == 'l'
                    && (html[i - 2] | 0x20) == 'r'
                    && (html[i - 3] | 0x20) == 'u') return false;
            if (html[i] != '=') continue;
            int end = i;
            while (end > 0 && isSpace(html[end - 1])) end--;
            if (endsWith(html, end, COMPOUND)
                    || (endsWith(html, end, SINGLE) && !links.isSound(page, valueAt(html, i + 1)))) return false;
        }
        return true;
    }

    private static String valueAt(byte[] html, int from) {
        int start = from;
        while (start < html.length && isSpace(html[start])) start++;
        byte quote = start < html.length && (html[start] == '"' || html[start] == '\'') ? html[start++] : 0;
        int end = start;
        while (end < html.length && html[end] != '>' && (quote == 0 ? !isSpace(html[end]) : html[end] != quote)) end++;
        return new String(html, start, end - start, UTF_8);
    }

    private static boolean endsWith(byte[] html, int end, List<byte[]> names) {
        for (int n = 0; n < names.size(); n++) {
            byte[] name = names.get(n);
            int matched = 0;
            while (matched < name.length
                    && matched < end
                    && (html[end - 1 - matched] | 0x20) == name[name.length - 1 - matched]) matched++;
            if (matched == name.length) return true;
        }
        return false;
    }

    private static boolean isSpace(byte b) {
        return b >= 0 && b <= ' ';
    }

    private static List<byte[]> names(String... names) {
        return Stream.of(names).map(name -> name.getBytes(UTF_8)).toList();
    }
}
