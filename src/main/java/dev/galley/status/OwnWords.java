package dev.galley.status;

import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The words of a page that are its own, and not its layout's. They are known from the body that was put into the layout. A
 * template has no such body, so its main part stands in.
 */
final class OwnWords {
    private final PageText page;
    private final PageText.Stretch own;
    private final boolean isBody;
    private final String title;

    /** It is empty for an output that is no page of the writer's, such as a feed, a redirect or a further page of a list. */
    static Optional<OwnWords> of(Snapshot site, Output output) {
        SitePath path = output.path();
        if (!path.isHtml() || output.size() > Limits.PAGE_SIZE) return Optional.empty();
        Optional<String> title = site.page(path).filter(Page::hasSource).map(Page::title);
        if (title.isEmpty() && !site.isCopied(path)) return Optional.empty();
        return Optional.of(new OwnWords(output, title.orElse("")));
    }

    private OwnWords(Output output, String title) {
        this.title = title;
        page = new PageText(output.text());
        List<String> body = new PageText(output.body()).parts();
        int at = body.isEmpty() ? -1 : Collections.indexOfSubList(page.parts(), body);
        isBody = at >= 0;
        own = isBody ? new PageText.Stretch(at, at + body.size()) : page.mainPart();
    }

    PageText page() {
        return page;
    }

    PageText.Stretch stretch() {
        return own;
    }

    /** Whether the stretch is known to be the body, and is not just the main part. */
    boolean isBody() {
        return isBody;
    }

    List<String> texts() {
        return PageText.textsOf(page.parts(own));
    }

    /** Whether an earlier version of the whole page had other words of its own. */
    boolean differFrom(PageText old) {
        if (isRetitledSince(old)) return true;
        if (!isBody) return !texts().equals(PageText.textsOf(old.parts(old.mainPart())));
        List<String> was = old.parts();
        List<String> is = page.parts();
        int at = Collections.indexOfSubList(was, page.parts(own));
        if (at < 0) return true;
        int end = at + own.end() - own.start();
        return hadMore(was.subList(end, was.size()), is.subList(own.end(), is.size()), true)
                || hadMore(reversed(was.subList(0, at)), reversed(is.subList(0, own.start())), false);
    }

    boolean isRetitledSince(PageText old) {
        if (title.isEmpty()) return false;
        return (page.title().contains(title) && !old.title().contains(title))
                || (page.heading().equals(title) && !old.heading().equals(title));
    }

    /**
     * Whether the old page had words between today's body and the layout. Both lists lead away from the body.
     *
     * @param forwards whether they lead towards the page's end
     */
    private static boolean hadMore(List<String> was, List<String> is, boolean forwards) {
        if (leavesElement(was, forwards)) return false;
        if (leavesElement(is, forwards)) return true;
        // The layout goes on in the same element. If its first words are not found at all, they are what has changed.
        int firstText = 0;
        while (firstText < is.size() - 1 && !PageText.isText(is.get(firstText))) firstText++;
        return Collections.indexOfSubList(was, is.subList(0, firstText + 1)) > 0;
    }

    private static boolean leavesElement(List<String> parts, boolean forwards) {
        if (parts.isEmpty()) return true;
        String next = parts.get(0);
        return !PageText.isText(next) && !PageText.isRule(next) && PageText.isEndTag(next) == forwards;
    }

    private static List<String> reversed(List<String> parts) {
        List<String> copy = new ArrayList<>(parts);
        Collections.reverse(copy);
        return copy;
    }
}
