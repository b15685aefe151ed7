package dev.galley.jinja.python;

/** Text that is already HTML, and is not escaped again. */
public record Markup(String html) implements CharSequence {
    public static Markup escape(Object value) {
        if (value instanceof Markup markup) return markup;
        if (value instanceof Members.Rendered module) return new Markup(module.output());
        return new Markup(escapeText(Printing.str(value)));
    }

    static String escapeText(String text) {
        StringBuilder out = null;
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            String entity = switch (text.charAt(i)) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&#34;";
                case '\'' -> "&#39;";
                default -> null;
            };
            if (entity == null) continue;
            if (out == null) out = new StringBuilder();
            Refusal.checkSize(out.append(text, copied, i).append(entity).length());
            copied = i + 1;
        }
        return out == null ? text : out.append(text, copied, text.length()).toString();
    }

    /** Returns the text as markup if the value that it was made from is markup, and otherwise as a plain string. */
    public static Object like(Object original, String text) {
        return original instanceof Markup ? new Markup(text) : text;
    }

    /** Converts a value for insertion into a text. It is escaped if that text is markup. */
    public static String into(Object text, Object value) {
        return text instanceof Markup ? escape(value).html : Printing.str(value);
    }

    @Override
    public int length() {
        return html.length();
    }

    @Override
    public char charAt(int index) {
        return html.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return html.subSequence(start, end);
    }

    @Override
    public String toString() {
        return html;
    }
}
