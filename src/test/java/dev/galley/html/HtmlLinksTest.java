package dev.galley.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlLinksTest {
    private static final String PAGE = """
            <a href="a.html?x=1&amp;y#z"><img src=b.png srcset='c.png 1x,
              d&#46;png 2x'></a>
            <p style="color: red; background: url(&quot;e.png&quot;)"><object data=" f.svg "></object>
            <style>@import 'g.css';
            a { background: url(h\\ i.png) }</style>
            <iframe srcdoc="<a href='j.html'>"></iframe><!-- <a href="no.html"> -->
            <meta http-equiv=refresh content="0; url=k.html"><script type=module>import "./l.js"</script>
            <script type=importmap>{"imports": {"m": "./m.js"}}</script>
            <p><b><a href="n.html">x</b>y</a>""";

    @Test
    void eachLinkIsFoundOnceWhereItIsWritten() {
        assertThat(HtmlLinks.inHtml(new Text("p", PAGE)))
                .map(link ->
                        link.name().span().line() + " " + link.name().span().written())
                .containsExactlyInAnyOrder(
                        "0 a.html?x=1&amp;y#z",
                        "0 b.png",
                        "0 c.png",
                        "1 d&#46;png",
                        "2 e.png",
                        "2 f.svg",
                        "3 g.css",
                        "4 h\\ i.png",
                        "5 j.html",
                        "6 k.html",
                        "6 ./l.js",
                        "7 ./m.js",
                        "8 n.html");
    }

    @Test
    void aNewNameIsWrittenSoThatTheParserReadsItBack() {
        List<Link> links = HtmlLinks.inHtml(new Text("p", PAGE));
        for (int i = 0; i < links.size(); i++) {
            Text name = links.get(i).name();
            Edit edit = name.edit(0, name.content().length(), "./R&D(1).png").orElseThrow();
            String page = PAGE.substring(0, edit.at().start())
                    + edit.replacement()
                    + PAGE.substring(edit.at().end());
            List<String> expected = new ArrayList<>(
                    links.stream().map(link -> link.name().content()).toList());
            expected.set(i, "./R&D(1).png");
            assertThat(HtmlLinks.inHtml(new Text("p", page)))
                    .map(link -> link.name().content())
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSpaceIsRefusedWhereItWouldEndTheUrl() {
        Text name = HtmlLinks.inHtml(new Text("p", "<img srcset=\"a.png 2x\">"))
                .get(0)
                .name();
        assertThat(name.edit(0, 1, "a b")).isEmpty();
    }

    @Test
    void anAnchorIsAnIdOrTheNameOfALink() {
        assertThat(HtmlLinks.anchors(new Text("p", "<p id=a>\n<a name=b></a><input name=c>")))
                .containsOnlyKeys("a", "b")
                .hasEntrySatisfying("b", span -> assertThat(span.line()).isEqualTo(1));
    }
}
