package dev.galley.maths;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** KaTeX on Rhino, with Galley's additions and its styles as classes, gives what KaTeX gives under Node. */
class KatexAgreementTest {
    @Test
    void eachFormulaIsSetAsUnderNode(@TempDir Path folder) throws Exception {
        List<String> formulas = KatexUnderNode.formulas();
        List<String> expected = KatexUnderNode.set(folder, formulas);
        Typesetter typesetter = new Typesetter(Optional.empty());
        List<String> differing = new ArrayList<>();
        for (int i = 0; i < formulas.size(); i++) {
            String tex = formulas.get(i);
            SetFormula set = typesetter.set(new Formula(tex, true, false), Macros.ofSite(Map.of()));
            assertThat(set.html()).doesNotContain(" style=");
            // Galley writes out the numbers that KaTeX leaves to its stylesheet.
            String ours = StyleClasses.decode(set.html())
                    .replace("class=\"\">(<#>)", "class=\"eqn-num\">")
                    .replace(">(<#>)</span>", " class=\"eqn-num\"></span>")
                    .replaceAll("<mtd class=\"mml-tag\">.*?</mtd>", "<mtd class=\"mml-eqn-num\"></mtd>")
                    .replace("<a tabindex=\"-1\"", "<a");
            if (set.isRefused()
                    || expected.get(i).isEmpty()
                    || !plain(ours).equals(plain(tidied(expected.get(i), tex))))
                differing.add(tex + "\n" + set.complaint());
        }
        assertThat(differing).isEmpty();
    }

    private static String tidied(String html, String tex) {
        int start = html.indexOf("<math");
        int end = html.indexOf("</math>") + "</math>".length();
        return html.substring(0, start) + MathMl.tidied(html.substring(start, end), tex) + html.substring(end);
    }

    /** With attributes and declarations in one order, lengths in thousandths, and colours in one spelling. */
    private static String plain(String html) {
        Element body = Jsoup.parseBodyFragment(html).body();
        StringBuilder out = new StringBuilder();
        for (Element element : body.getAllElements()) {
            Map<String, Object> attributes = new TreeMap<>();
            element.attributes().forEach(one -> attributes.put(one.getKey(), one.getValue()));
            attributes.put("class", element.classNames());
            attributes.put("style", declarations(element.attr("style")));
            out.append(element.parents().size()).append(element.tagName()).append(attributes);
            out.append(element.wholeOwnText());
        }
        return out.toString();
    }

    private static Map<String, String> declarations(String style) {
        Map<String, String> all = new TreeMap<>();
        for (String one : style.replaceAll("margin:0 ([^;]+)", "margin-left:$1;margin-right:$1")
                .split(";")) {
            if (one.isEmpty()) continue;
            String value = one.split(":")[1].toLowerCase(Locale.ROOT).replaceFirst("^#(.)(.)(.)$", "#$1$1$2$2$3$3");
            all.put(
                    one.split(":")[0],
                    Pattern.compile("(-?[\\d.]+)em|^0$")
                            .matcher(value)
                            .replaceAll(length -> Math.round(1000
                                            * Double.parseDouble(length.group().replace("em", "")))
                                    + "em"));
        }
        return all;
    }
}
