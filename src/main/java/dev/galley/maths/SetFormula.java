package dev.galley.maths;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What KaTeX makes of a formula, whatever its place among the numbered ones. In the HTML and the text, {@link #NUMBER} stands for its next
 * number, and a mark such as {@code <@0>} for a reference.
 *
 * @param html empty if the formula is refused
 * @param text the formula in plain characters, escaped as in HTML
 * @param defines whether it changes the macros of those that follow
 */
public record SetFormula(
        String html,
        String text,
        boolean display,
        boolean defines,
        List<Tag> tags,
        List<Reference> references,
        Optional<Complaint> complaint) {
    static final String NUMBER = "<#>";

    /** What stands beside a row: {@code (<#>)}, or a tag of the author's such as {@code (3a)}, in the form of the formula's text. */
    public record Tag(String text, List<String> labels) {
        static final String COUNTED = "(" + NUMBER + ")";
    }

    /** A {@code \ref}, or with brackets an {@code \eqref}. */
    public record Reference(String label, boolean brackets) {}

    /** What is wrong, between two offsets of the TeX. */
    public record Complaint(String message, int start, int end) {
        public List<String> advice() {
            return message.contains("Undefined control sequence")
                    ? List.of(
                            "define a macro in a formula above, with \\newcommand, or for the whole site in the setting 'macros'")
                    : List.of();
        }
    }

    static SetFormula refused(Formula formula, Complaint why) {
        return new SetFormula("", "", formula.display(), false, List.of(), List.of(), Optional.of(why));
    }

    public boolean isRefused() {
        return html.isEmpty();
    }

    /** The form in which the cache keeps it. */
    byte[] toBytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out, html);
        write(out, text);
        write(out, display ? 1 : 0);
        write(out, defines ? 1 : 0);
        write(out, tags.size());
        for (Tag tag : tags) {
            write(out, tag.text);
            write(out, tag.labels.size());
            tag.labels.forEach(label -> write(out, label));
        }
        write(out, references.size());
        for (Reference reference : references) {
            write(out, reference.label);
            write(out, reference.brackets ? 1 : 0);
        }
        complaint.ifPresent(what -> {
            write(out, what.message);
            write(out, what.start);
            write(out, what.end);
        });
        return out.toByteArray();
    }

    static SetFormula fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        String html = read(in);
        String text = read(in);
        boolean display = in.getInt() == 1;
        boolean defines = in.getInt() == 1;
        List<Tag> tags = new ArrayList<>();
        for (int i = in.getInt(); i > 0; i--) {
            Tag tag = new Tag(read(in), new ArrayList<>());
            for (int j = in.getInt(); j > 0; j--) tag.labels.add(read(in));
            tags.add(tag);
        }
        List<Reference> references = new ArrayList<>();
        for (int i = in.getInt(); i > 0; i--) references.add(new Reference(read(in), in.getInt() == 1));
        Optional<Complaint> complaint =
                in.hasRemaining() ? Optional.of(new Complaint(read(in), in.getInt(), in.getInt())) : Optional.empty();
        return new SetFormula(html, text, display, defines, tags, references, complaint);
    }

    private static void write(ByteArrayOutputStream out, int number) {
        out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    }

    private static void write(ByteArrayOutputStream out, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        write(out, bytes.length);
        out.writeBytes(bytes);
    }

    private static String read(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }
}
