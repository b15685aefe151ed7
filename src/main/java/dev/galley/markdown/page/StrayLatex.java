package dev.galley.markdown.page;

import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Warnings;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Trace;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Warns of LaTeX that stands outside any formula, and says what to write in its place. */
final class StrayLatex {
    private static final Pattern LATEX = Pattern.compile("\\\\begin\\{(?<environment>[a-zA-Z]++)\\*?}"
            + "|\\\\(?<citation>(?:paren|text|auto|foot)?cite[pt]?)\\*?(?:\\[[^\\[\\]\\n]{0,100}+]){0,2}\\{[^{}\\n]{1,200}+}"
            + "|\\\\(?<reference>[cC]ref|autoref|pageref)\\{[^{}\\n]{1,200}+}"
            + "|\\\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator)\\*?(?=[{\\\\])"
            + "|(?<measure>\\b(?:width|height)=[\\d.]{0,10}+\\\\(?:text|line|column)(?:width|height))");

    private StrayLatex() {}

    /** @param prose a string of the trace, without code and formulas */
    static void search(String prose, Trace trace, Warnings warnings) {
        for (Matcher found = LATEX.matcher(prose); !warnings.needPlaces() && found.find(); )
            warnings.warn(
                    Warning.FOREIGN_MARKUP,
                    Traced.group(trace, prose, found, 0),
                    "this looks like LaTeX outside a formula, which Galley publishes as it is typed: " + advice(found));
    }

    private static String advice(Matcher found) {
        if (found.group("citation") != null) return "write a footnote, as [^name], or a link";
        if (found.group("reference") != null) return "write \\eqref{…} for a formula, or [](#id) for a figure";
        if (found.group("measure") != null) return "write the measure in per cent, as {width=50%}";
        return adviceFor(found.group("environment"));
    }

    private static String adviceFor(@Nullable String environment) {
        if (environment == null) return "put it between dollars";
        if (TexSigns.isEnvironment(environment)) return "put it between dollars, with its \\end";
        return switch (environment) {
            case "subequations" -> "write an align environment between dollars, with \\tag{1a} on a row";
            case "math", "displaymath" -> "put what it holds between dollars";
            case "figure", "wrapfigure", "subfigure" -> "write :::figure Caption";
            case "theorem",
                    "lemma",
                    "proof",
                    "corollary",
                    "proposition",
                    "definition",
                    "remark",
                    "example",
                    "exercise",
                    "conjecture",
                    "claim",
                    "abstract" -> "write a callout, as > [!" + environment.toUpperCase(Locale.ROOT) + "] Title";
            default -> "write it in Markdown, or put it between dollars if it is maths";
        };
    }
}
