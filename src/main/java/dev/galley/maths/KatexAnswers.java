package dev.galley.maths;

import static java.util.Objects.requireNonNull;

import dev.galley.maths.SetFormula.Complaint;
import dev.galley.maths.SetFormula.Reference;
import dev.galley.maths.SetFormula.Tag;
import dev.galley.platform.JsonText;
import dev.galley.site.problem.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks KaTeX for a formula, and makes its answer fit to publish. */
final class KatexAnswers {
    static final String TOO_MUCH = "this formula is " + Limits.TOO_MUCH_TEX;

    private static final Pattern NUMBER_CELL = Pattern.compile("<mtd class =\"mml-eqn-num\"></mtd>");

    /** What HTML does not allow, and {@code \char} can make. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}&&[^\\t\\n]]");

    private KatexAnswers() {}

    static SetFormula set(Formula formula, Macros macros) {
        Optional<Katex.Answer> answer =
                Katex.set(formula, macros).filter(made -> made.markup().length() <= Limits.FORMULA_SIZE);
        if (answer.isEmpty())
            return SetFormula.refused(
                    formula, new Complaint(TOO_MUCH, 0, formula.tex().length()));
        Map<?, ?> facts = parse(answer.get().facts());
        if (facts.get("refusal") instanceof String why)
            return SetFormula.refused(
                    formula,
                    new Complaint("KaTeX cannot typeset this: " + why, number(facts, "start"), number(facts, "end")));
        return accepted(formula, FORBIDDEN.matcher(answer.get().markup()).replaceAll("\uFFFD"), facts);
    }

    private static SetFormula accepted(Formula formula, String markup, Map<?, ?> facts) {
        List<Tag> tags = new ArrayList<>();
        for (Map<?, ?> tag : tables(facts, "numbers")) {
            List<String> labels =
                    list(tag, "labels").stream().map(String::valueOf).toList();
            String own = String.valueOf(tag.get("tag"));
            tags.add(new Tag(own.isEmpty() ? Tag.COUNTED : MathText.of(own), labels));
        }
        List<Reference> references = tables(facts, "references").stream()
                .map(one -> new Reference(String.valueOf(one.get("label")), is(one, "brackets")))
                .toList();

        int mathStart = markup.indexOf("<math");
        int mathEnd = markup.indexOf("</math>") + "</math>".length();
        String mathml = MathMl.tidied(withTags(markup.substring(mathStart, mathEnd), tags), formula.tex());
        List<String> unknownColours = new ArrayList<>();
        String visible = StyleClasses.encode(markup.substring(mathEnd), unknownColours::add)
                // What is drawn is hidden from screen readers, so a keyboard must not stop in it.
                .replace("<a ", "<a tabindex=\"-1\" ");
        Optional<Complaint> complaint = slip(formula, facts, unknownColours)
                .map(message -> new Complaint(message, 0, formula.tex().length()));
        return new SetFormula(
                markup.substring(0, mathStart) + mathml + visible,
                MathText.of(mathml),
                is(facts, "display"),
                is(facts, "defines"),
                tags,
                references,
                complaint);
    }

    /** What KaTeX sets without a word, though not as it was meant. */
    private static Optional<String> slip(Formula formula, Map<?, ?> facts, List<String> unknownColours) {
        if (!formula.display() && is(facts, "endsInComment"))
            return Optional.of("in TeX a % hides the rest of its line: write \\% for the sign");
        return unknownColours.stream()
                .findFirst()
                .map(name -> "browsers know no colour '" + name + "': use a name of CSS, or digits as in #1a6b2f");
    }

    /** KaTeX leaves the cells for the numbers of rows empty in its MathML. */
    private static String withTags(String mathml, List<Tag> tags) {
        Iterator<Tag> next = tags.iterator();
        return NUMBER_CELL.matcher(mathml).replaceAll(_ -> {
            String tag = next.hasNext() ? next.next().text() : "";
            return Matcher.quoteReplacement("<mtd class=\"mml-tag\"><mtext>" + tag + "</mtext></mtd>");
        });
    }

    private static Map<?, ?> parse(String json) {
        try {
            return (Map<?, ?>) JsonText.read(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean is(Map<?, ?> table, String key) {
        return "true".equals(table.get(key));
    }

    private static int number(Map<?, ?> table, String key) {
        return Integer.parseInt(String.valueOf(table.get(key)));
    }

    private static List<?> list(Map<?, ?> table, String key) {
        return (List<?>) requireNonNull(table.get(key));
    }

    private static List<Map<?, ?>> tables(Map<?, ?> table, String key) {
        return list(table, key).stream()
                .<Map<?, ?>>map(item -> (Map<?, ?>) item)
                .toList();
    }
}
