package dev.galley.maths;

import dev.galley.html.FormulaElement;
import dev.galley.maths.PlacedFormula.Target;
import dev.galley.maths.SetFormula.Complaint;
import dev.galley.maths.SetFormula.Reference;
import dev.galley.maths.SetFormula.Tag;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.NearMiss;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Sets the formulas of one page in their order: each has the macros of those before it, and may refer to the number of any. */
public final class PageFormulas {
    /** Each costs seconds, so after this many the rest of a page is not tried. */
    private static final int MOST_RUNAWAYS = 3;

    private static final int MOST_TAGS_DEEP = 3;

    /** The tag may have the marks of references, which are among those of its formula. */
    private record Label(String tag, String id, SetFormula formula) {}

    private final Typesetter typesetter;
    private final Supplier<Set<String>> pageIds;
    private final Map<String, Label> labels = new HashMap<>();
    private @Nullable Set<String> takenIds;
    private @Nullable NameIndex labelNames;
    private Macros macros;
    private int nextNumber = 1;
    private int runaways;
    private boolean mayLackLabels;

    private PageFormulas(Typesetter typesetter, Macros macros, Supplier<Set<String>> pageIds) {
        this.typesetter = typesetter;
        this.macros = macros;
        this.pageIds = pageIds;
    }

    /** The ids that the page has already are asked for only if a formula has a label */
    public static List<PlacedFormula> place(
            List<FormulaElement> elements, Macros site, Typesetter typesetter, Supplier<Set<String>> pageIds) {
        PageFormulas page = new PageFormulas(typesetter, site, pageIds);
        List<PlacedFormula> placed = new ArrayList<>();
        for (FormulaElement element : elements) placed.add(page.number(element, page.set(element)));
        for (PlacedFormula formula : placed) {
            for (Reference reference : formula.set().references())
                formula.targets().add(page.resolve(reference, formula));
        }
        return placed;
    }

    private SetFormula set(FormulaElement element) {
        Formula formula =
                new Formula(element.tex(), element.display(), !element.label().isEmpty());
        if (runaways == MOST_RUNAWAYS)
            return SetFormula.refused(
                    formula,
                    whole(formula.tex(), "this formula is not tried, since three before it were over the limit"));
        SetFormula set = typesetter.set(formula, macros);
        mayLackLabels |= set.isRefused() && formula.display();
        if (set.defines()) macros = macros.after(formula);
        if (set.isRefused() && set.complaint().orElseThrow().message().equals(KatexAnswers.TOO_MUCH)) runaways++;
        return set;
    }

    private PlacedFormula number(FormulaElement element, SetFormula set) {
        PlacedFormula placed = new PlacedFormula(
                element.tex(), set, nextNumber, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        set.complaint().ifPresent(placed.complaints()::add);
        String outer = element.label();
        for (Tag tag : set.tags()) {
            String shown = tag.text().equals(Tag.COUNTED) ? String.valueOf(nextNumber++) : withoutBrackets(tag.text());
            if (!outer.isEmpty()) addLabel(outer, new Label(shown, outer, set), placed);
            outer = "";
            for (String name : tag.labels()) {
                if (!name.equals(element.label())) addLabel(name, new Label(shown, freeId(name), set), placed);
            }
        }
        return placed;
    }

    private static String withoutBrackets(String tag) {
        return tag.startsWith("(") && tag.endsWith(")") ? tag.substring(1, tag.length() - 1) : tag;
    }

    private void addLabel(String name, Label label, PlacedFormula formula) {
        if (labels.putIfAbsent(asId(name), label) == null) formula.ids().add(label.id);
        else formula.complaints().add(whole(formula.tex(), "an earlier formula has the label '" + name + "' too"));
    }

    private static String asId(String label) {
        return label.replaceAll("\\s+", "-");
    }

    /** A label is its own id, unless a heading or the like has that. */
    private String freeId(String label) {
        if (takenIds == null) takenIds = new HashSet<>(pageIds.get());
        String id = asId(label);
        while (id.isEmpty() || !takenIds.add(id)) id = "formula-" + id;
        return id;
    }

    private Target resolve(Reference reference, PlacedFormula formula) {
        Label label = labels.get(asId(reference.label()));
        if (label == null) {
            if (labelNames == null) labelNames = new NameIndex(labels.keySet());
            String hint = mayLackLabels
                    ? ", unless it is one that was refused"
                    : labelNames.closest(reference.label()).map(NearMiss::hint).orElse("");
            formula.complaints()
                    .add(whole(
                            formula.tex(),
                            "no displayed formula of this page has the label '" + reference.label() + "'" + hint));
        }
        String shown = label == null ? "??" : textOf(label, MOST_TAGS_DEEP);
        return new Target(
                reference.brackets() ? "(" + shown + ")" : shown,
                Optional.ofNullable(label).map(Label::id));
    }

    /** A tag such as <code>\tag{\ref{a}'}</code> holds another. */
    private String textOf(Label label, int depth) {
        return FormulaMarkup.MARK.matcher(label.tag).replaceAll(mark -> {
            if (mark.group(1) == null || depth == 0) return "??";
            Reference inner = label.formula.references().get(Integer.parseInt(mark.group(1)));
            Label other = labels.get(asId(inner.label()));
            String text = other == null ? "??" : textOf(other, depth - 1);
            return Matcher.quoteReplacement(inner.brackets() ? "(" + text + ")" : text);
        });
    }

    private static Complaint whole(String tex, String message) {
        return new Complaint(message, 0, tex.length());
    }
}
