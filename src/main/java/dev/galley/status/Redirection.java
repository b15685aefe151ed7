package dev.galley.status;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import java.util.Optional;

/** Reads where a page that redirects leads. */
final class Redirection {
    private Redirection() {}

    static Optional<String> in(String html) {
        if (!new PageText(html).isRedirect()) return Optional.empty();
        return new HtmlPage(html)
                .references().stream()
                        .filter(found ->
                                found.element() != null && found.element().is("meta[http-equiv=refresh]"))
                        .map(Reference::url)
                        .findFirst();
    }
}
