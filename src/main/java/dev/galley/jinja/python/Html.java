package dev.galley.jinja.python;

/** HTML that the site hands to a template. It is a plain string, except that {@code autoescape} leaves it alone. */
public record Html(String text) implements CharSequence {
    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
