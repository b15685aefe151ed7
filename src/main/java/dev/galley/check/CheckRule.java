package dev.galley.check;

import dev.galley.platform.EnumNames;
import dev.galley.site.problem.Problem;

/** The kinds of finding. Each can be silenced by its id. */
enum CheckRule {
    HTML,
    CSS,
    SVG,
    JS_SYNTAX,
    JSON,
    XML,
    FEED,
    SITEMAP,
    BROKEN_LINK,
    BROKEN_FRAGMENT,
    OMITTED_DRAFT,
    INTEGRITY,
    CSP,
    EXTERNAL_LINK,
    EXTERNAL_UNSURE,
    DRAFT_LINK,
    META_HEADER,
    SIZE_LIMIT,
    PLACEHOLDER;

    String id() {
        return EnumNames.spelling(this);
    }

    Problem apply(Problem problem) {
        boolean warning = this == EXTERNAL_UNSURE
                || this == DRAFT_LINK
                || this == META_HEADER
                || this == SIZE_LIMIT
                || this == PLACEHOLDER;
        return (warning ? problem.asWarning() : problem).withRule(id());
    }
}
