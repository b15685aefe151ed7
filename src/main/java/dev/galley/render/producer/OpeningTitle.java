package dev.galley.render.producer;

import dev.galley.site.page.Page;
import java.util.Optional;
import org.jsoup.nodes.Element;

/** The heading with which a body repeats its page's title. A feed's entry and a chapter show that title themselves. */
final class OpeningTitle {
    private OpeningTitle() {}

    static Optional<Element> in(Element body, Page page) {
        return Optional.ofNullable(body.firstElementChild())
                .filter(first -> first.nameIs("h1") && letters(first.text()).equals(letters(page.title())));
    }

    /** Keeps only letters and digits, so that titles can be compared after typography has changed their punctuation. */
    private static String letters(String title) {
        return title.replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
