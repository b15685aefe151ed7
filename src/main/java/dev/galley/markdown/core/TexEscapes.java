package dev.galley.markdown.core;

import dev.galley.platform.Groups;
import dev.galley.site.text.Trace;
import java.util.regex.Pattern;

/** What an author adds to TeX where Markdown takes its escapes first, and MathJax is given what is left. */
public enum TexEscapes {
    NONE("(?!)"),
    /** Only the doubled backslashes that end a row, and escaped underscores. The other escapes may as well be TeX's own. */
    ROWS("\\\\{2}(\\\\{2})|\\\\(_)"),
    ALL("\\\\([\\\\_*\\[\\]|<>])");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern escape;

    TexEscapes(String escape) {
        this.escape = Pattern.compile(escape);
    }

    public String undo(Trace trace, String tex) {
        return this == NONE ? tex : Traced.replaceAll(trace, escape, tex, found -> found.group(Groups.first(found, 1)));
    }
}
