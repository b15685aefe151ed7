package dev.galley.css;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.BrowserTest;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minifying, judged by Chromium on the stylesheets of real frameworks. {@code npm ci} installs them. */
@Tag("slow")
class FrameworksTest extends BrowserTest {
    /** Every rule as the browser understood it. */
    private static final String CSSOM =
            "css => { const sheet = new CSSStyleSheet(); sheet.replaceSync(css); return [...sheet.cssRules].map(rule => rule.cssText) }";

    private static final String MODERN = """
            @layer base , theme;
            @property --turn { syntax: "<angle>"; inherits: false; initial-value: calc( 1deg + 2deg ) }
            h1 { font-size: clamp(1rem, 2vw + 1rem, 3rem); grid-template-columns: [ a ] 1fr [ b c ]; aspect-ratio: 16 / 9;
              & > a:nth-child( 2n + 1 of .x , .y ) , + p :is( b , i ) { color: rgb( 0 0 0 / 50% ) ! important }
              a:hover { top: calc( -1 * ( 1px - 2em ) ) }
              @media ( 400px <= width <= 700px ) , print { margin: 0 /* none */ auto }
              --empty: ; --block: { a : b }; color: var( --c , red );
            }
            @supports ( display : grid ) and ( not selector( a > b ) ) { a [ href $= ".pdf" i ] { top: 0 } }
            @container card ( min-width : 1px ) and style( --a : 1 ) { .\\31 0 , .a\\:b { top: 0 } }
            @scope ( .a ) to ( .b > * ) { :scope { top: 0 } }
            @font-face { font-family: "A B" ; unicode-range: U+0025-00FF , u+4?? ; src: url( a.woff2 ) format( "woff2" ) }
            @keyframes k { from , 50.5% { top: 0 } }
            @page :first { margin: 1in; @top-left { content: "a" } }
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {"bootstrap/dist/css/bootstrap.css", "bulma/css/bulma.css", "@picocss/pico/css/pico.css", ""})
    void minifiesWithNoWarningAndNoChangeOfMeaning(String file) throws IOException {
        Path installed = Path.of("node_modules", file);
        TestBrowser.require(file.isEmpty() || Files.exists(installed), installed + " is missing: run npm ci");
        String css = file.isEmpty() ? MODERN : Files.readString(installed);
        site = new TestSite(folder, "_galley.toml", "minify = true", "a.css", css, "a.woff2", "");
        assertThat(site.build().err()).isEmpty();
        String minified = Files.readString(site.docs.resolve("a.css"));
        assertThat(minified.length()).isLessThan(css.length() * 95 / 100);

        Page tab = browser.tab();
        List<?> before = (List<?>) tab.evaluate(CSSOM, css);
        assertThat(before).hasSizeGreaterThan(8);
        assertThat(new ArrayList<Object>((List<?>) tab.evaluate(CSSOM, minified)))
                .containsExactlyElementsOf(before);
    }
}
