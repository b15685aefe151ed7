package dev.galley.maths;

import dev.galley.html.HtmlPage;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Writes a formula's MathML in a line of plain characters, such as {@code x² + √(a/b)}, for where no markup can stand. */
public final class MathText {
    private static final String RAISABLE = "0123456789+−=()niabcdefghjklmoprstuvwxyzT⊤′∗∘";
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀᵀ′*°";
    private static final String LOWERABLE = "0123456789+−=()aehijklmnoprstuvx";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

    /** The combining form of each accent. */
    private static final Map<String, String> ACCENTS = Map.of(
            "^", "\u0302", "~", "\u0303", "ˉ", "\u0304", "‾", "\u0305", "˙", "\u0307", "¨", "\u0308", "ˇ", "\u030C",
            "\u20D7", "\u20D7");

    /** Signs that get a space on each side, where they follow something. */
    private static final Pattern BETWEEN = Pattern.compile("[=<>+−±×÷≠≈≡∼≅≤≥∈∉⊂⊆⊃⊇∪∩→←↔↦⇒⇐⇔⟹⟺⟶⇌∝∣]");

    /** Bold, sans-serif and typewriter letters, which few fonts have and nobody searches for. */
    private static final Pattern RARE_LETTERS = Pattern.compile("[\\x{1D400}-\\x{1D49B}\\x{1D5A0}-\\x{1D7FF}]");

    private static final Pattern INVISIBLE = Pattern.compile("[\\u2061-\\u2064\\u200B]");
    private static final Pattern ONE_TERM = Pattern.compile("[\\p{L}\\p{N}\\p{M}.′∞∂!]*|\\([^()]*\\)");

    /** What marks of numbers and references are written with while the MathML is parsed. */
    private static final char MARK = '\uFDD0';

    private MathText() {}

    /** The result is escaped as in HTML, and keeps the marks of references. */
    public static String of(String mathml) {
        String xml = mathml.replaceAll("<(#|@\\d+)>", MARK + "$1" + MARK);
        String text = write(Jsoup.parse(xml, Parser.xmlParser()), true)
                .replaceAll("[\\s\\p{Zs}]+", " ")
                .strip();
        String common =
                RARE_LETTERS.matcher(text).replaceAll(rare -> Normalizer.normalize(rare.group(), Normalizer.Form.NFKC));
        return HtmlPage.escape(Normalizer.normalize(common.replace('∣', '|').replace('∥', '‖'), Normalizer.Form.NFC))
                .replaceAll(MARK + "(#|@\\d+)" + MARK, "<$1>");
    }

    /** @param spaced false inside scripts, where signs stand close */
    private static String write(Element node, boolean spaced) {
        List<Element> parts = node.children();
        return switch (node.normalName()) {
            case "annotation", "mphantom" -> "";
            case "mi", "mn", "mtext", "ms" -> token(node, spaced);
            case "mo" -> sign(node, spaced);
            case "mspace" -> node.attr("width").startsWith("-") ? "" : " ";
            case "msup" -> write(parts.get(0), spaced) + raised(parts.get(1));
            case "msub" -> write(parts.get(0), spaced) + lowered(parts.get(1));
            case "munder", "mover" -> decorated(node, spaced);
            case "msubsup", "munderover" ->
                write(parts.get(0), spaced)
                        + lowered(parts.get(1))
                        + raised(parts.get(2))
                        + (parts.get(0).nameIs("mo") ? " " : "");
            case "mfrac" ->
                node.attr("linethickness").startsWith("0px")
                        ? term(parts.get(0), spaced) + " ¦ " + term(parts.get(1), spaced)
                        : term(parts.get(0), spaced) + "/" + term(parts.get(1), spaced) + afterFraction(node);
            case "msqrt" -> "√" + bracketed(join(parts, "", spaced));
            case "mroot" -> raised(parts.get(1)) + "√" + term(parts.get(0), spaced);
            case "mtable" -> join(parts, "; ", spaced);
            case "mtr" -> join(withoutNumber(parts), " ", spaced);
            default -> join(parts, "", spaced);
        };
    }

    private static String token(Element node, boolean spaced) {
        return node.childrenSize() > 0
                ? join(node.children(), "", spaced)
                : INVISIBLE.matcher(node.wholeText()).replaceAll("");
    }

    private static String sign(Element node, boolean spaced) {
        // After the name of a function such as sin.
        if (node.wholeText().equals("\u2061")) {
            Element next = node.nextElementSibling();
            return next == null || next.wholeText().startsWith("(") ? "" : " ";
        }
        String sign = token(node, spaced);
        if (!spaced
                || node.attr("fence").equals("true")
                || node.attr("stretchy").equals("false")) return sign;
        if (sign.equals(",")) return ", ";
        Element before = node.previousElementSibling();
        boolean isPrefix = "+−±".contains(sign)
                && (before == null || (before.nameIs("mo") && !")]}|".contains(before.wholeText())));
        return BETWEEN.matcher(sign).matches() && !isPrefix ? " " + sign + " " : sign;
    }

    /** Keeps {@code 1/2 x} from being read as {@code 1/2x}. */
    private static String afterFraction(Element fraction) {
        Element next = fraction.nextElementSibling();
        return next == null || next.nameIs("mo") ? "" : " ";
    }

    /** A number is the last cell of its row, after one that is half the width. */
    private static List<Element> withoutNumber(List<Element> cells) {
        boolean isNumbered = cells.size() > 2
                && (cells.getFirst().hasClass("mtr-glue")
                        || cells.getFirst().attr("width").equals("50%"));
        return isNumbered ? cells.subList(1, cells.size() - 2) : cells;
    }

    private static String join(List<Element> parts, String separator, boolean spaced) {
        return parts.stream().map(part -> write(part, spaced)).collect(Collectors.joining(separator));
    }

    private static String term(Element node, boolean spaced) {
        return bracketed(write(node, spaced));
    }

    private static String bracketed(String text) {
        return ONE_TERM.matcher(text.strip()).matches() ? text.strip() : "(" + text.strip() + ")";
    }

    private static boolean isDecoration(Element script) {
        return script.nameIs("mo") && script.attr("stretchy").equals("true");
    }

    private static String decorated(Element node, boolean spaced) {
        Element base = node.child(0);
        Element script = node.child(1);
        String text = write(base, spaced);
        String accent = node.nameIs("mover") && script.nameIs("mo") ? ACCENTS.get(script.wholeText()) : null;
        if (accent != null) return text.replaceAll("[\\p{L}\\p{N}]", "$0" + accent);
        if (isDecoration(script)) return text;
        // The words at a brace are no power or index.
        if (base.childrenSize() == 2 && isDecoration(base.child(1))) return text + " [" + write(script, spaced) + "] ";
        return text.stripTrailing() + (node.nameIs("mover") ? raised(script) : lowered(script)) + " ";
    }

    private static String raised(Element script) {
        return script(write(script, false).strip(), RAISABLE, RAISED, "^");
    }

    private static String lowered(Element script) {
        return script(write(script, false).strip(), LOWERABLE, LOWERED, "_");
    }

    /** In small characters if Unicode has all of them, and else after a sign, as in {@code e^(iπ)}. */
    private static String script(String text, String usual, String small, String sign) {
        StringBuilder out = new StringBuilder();
        for (char c : text.toCharArray()) {
            int at = usual.indexOf(c);
            if (at < 0) return sign + (text.codePointCount(0, text.length()) == 1 ? text : "(" + text + ")");
            out.append(small.charAt(at));
        }
        return out.toString();
    }
}
