package dev.galley.source.format;

/** Writes a text so that any reader of YAML gets that text back. */
public final class YamlText {
    private YamlText() {}

    /** Returns it in double quotes, on one line. */
    public static String quoted(String text) {
        return '"' + Escapes.BACKSLASHES.encode().apply(text).orElseThrow() + '"';
    }

    /** Returns it in a form that also holds between brackets. */
    public static String quotedIfNeeded(String text) {
        return Quoting.YAML_PLAIN_IN_FLOW.holds(text, text) ? text : quoted(text);
    }
}
