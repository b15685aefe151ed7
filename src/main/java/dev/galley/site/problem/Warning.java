package dev.galley.site.problem;

import dev.galley.platform.EnumNames;

/** The kinds of warning that a build gives and that {@code silence} takes, beside the rules of the check. */
public enum Warning {
    UNUSED_BLOCK,
    BACKUP_FILE,
    FILE_NAME,
    LINE_ENDS,
    FOREIGN_MARKUP,
    COMPONENT,
    FIGURE,
    TABLE,
    SHEET,
    CODE_BLOCK,
    FRONT_MATTER,
    NOT_TEXT,
    DRAFT_KEY,
    HELD_BACK,
    DRAFT_FILE,
    COMMENT_MARK,
    GIT_IGNORED,
    FUTURE_DATE,
    LOST_URL,
    NOT_RUN,
    MISSING_FILE,
    LIQUID,
    JINJA,
    NO_BASE_URL,
    WIKI_LINK,
    EMPTY_LIST,
    GIT,
    GIT_DATES,
    OLD_URL,
    PHOTO_LOCATION,
    SCRIPT_SYNTAX,
    MATHS,
    DIAGRAM;

    public String id() {
        return EnumNames.spelling(this);
    }

    public Problem apply(Problem problem) {
        return problem.asWarning().withRule(id());
    }
}
