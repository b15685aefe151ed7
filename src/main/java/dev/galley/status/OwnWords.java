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
import java.util.stream.Stream;

/**
 * The words of a page that are its own, and not its layout's. They are known from the body that was put into the layout. A
 * template has no such body, so its main part stands in.
 */
final class OwnWords {
    private final PageText page;
    private final PageText.Stretch own;
    private final boolean isBody;
    private final boolean hasLayout;
    private final Optional<Page> known;

    /** It is empty for an output that is no page of the writer's, such as a feed, a redirect or a further page of a list. */
    static Optional<OwnWords> of(Snapshot site, Output output) {
        SitePath path = output.path();
        if (!path.isHtml() || output.size() > Limits.PAGE_SIZE) return Optional.empty();
        Optional<Page> page = site.page(path).filter(Page::hasSource);
        return page.isEmpty() && !site.isCopied(path) ? Optional.empty() : Optional.of(new OwnWords(output, page));
    }

    private OwnWords(Output output, Optional<Page> known) {
        this.known = known;
        hasLayout = output.notes().sources().size() > 1 || !output.body().isEmpty();
        page = new PageText(output.text());
        List<String> body = new PageText(output.body()).parts();
        int at = body.isEmpty() ? -1 : Collections.indexOfSubList(page.parts(), body);
        isBody = at >= 0;
        own = isBody ? new PageText.Stretch(at, at + body.size()) : standIn(page);
    }

    /** What is taken for the own part of a version of this page, where the body is not known. */
    PageText.Stretch standIn(PageText version) {
        return hasLayout
                ? version.mainPart()
                : new PageText.Stretch(0, version.parts().size());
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
        if (isRetitledSince(old) || old.isUnlisted() != page.isUnlisted() || showsOtherFrontMatterThan(old))
            return true;
        if (!isBody) {
            PageText.Stretch before = standIn(old);
            return !page.parts(own).equals(old.parts(before))
                    || !page.details(own).equals(old.details(before));
        }
        List<String> was = old.parts();
        List<String> is = page.parts();
        int at = Collections.indexOfSubList(was, page.parts(own));
        if (at < 0) return true;
        int end = at + own.end() - own.start();
        return !page.details(own).equals(old.details(new PageText.Stretch(at, end)))
                || hadMore(was.subList(end, was.size()), is.subList(own.end(), is.size()), true)
                || hadMore(reversed(was.subList(0, at)), reversed(is.subList(0, own.start())), false);
    }

    boolean isRetitledSince(PageText old) {
        String title = known.map(Page::title).orElse("");
        if (page.heading().equals(title) && !old.heading().equals(title)) return true;
        if (page.title().equals(old.title())) return false;
        int at = title.isEmpty() ? -1 : page.title().indexOf(title);
        // A template writes its own title element. A layout puts the page's title in one, with words such as the site's
        // name.
        if (at < 0) return !isBody;
        return !old.title().contains(title)
                || (old.title().startsWith(page.title().substring(0, at))
                        && old.title().endsWith(page.title().substring(at + title.length())));
    }

    private boolean showsOtherFrontMatterThan(PageText old) {
        if (known.isEmpty()) return false;
        Page front = known.get();
        if (front.text("description").equals(Optional.of(page.description()))
                && !old.description().equals(page.description())) return true;
        return Stream.of(
                        front.text("author"),
                        front.text("summary"),
                        front.moment("date").map(date -> date.toLocalDate().toString()))
                .flatMap(Optional::stream)
                .anyMatch(value -> page.mentions(value) && !old.mentions(value));
    }

    /**
     * Whether the old page had words between today's body and the layout. Both lists lead away from the body.
     *
     * @param forwards whether they lead towards the page's end
     */
    private static boolean hadMore(List<String> was, List<String> is, boolean forwards) {
        if (leavesElement(was, forwards) || PageText.isOfLayout(was.get(0))) return false;
        if (leavesElement(is, forwards)) return true;
        // The layout goes on in the same element, and its words may have changed too, as a count of words does.
        if (Collections.frequency(was, was.get(0)) > Collections.frequency(is, was.get(0))
                && !PageText.isText(was.get(0))) return true;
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
