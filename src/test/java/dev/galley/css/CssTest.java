package dev.galley.css;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CssTest {
    private static final String[] PIECES =
            "a|b-|-|--|--x|1|1.|.5|e|E2|+|-1|%|#|#1|@|@media|.|,|:|;|{|}|(|)|[|]|>|<|!|~|*|/|=|&| | |\n|/**/|/* c */|\\31|\\31 |\\ |\\|\"s\"|'|url(|url(x)|f(|var(|é|😀"
                    .split("\\|");

    private static List<CssToken> tokens(String css) {
        CssTokenizer tokenizer = new CssTokenizer(css);
        return Stream.generate(tokenizer::next).takeWhile(Objects::nonNull).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            -1.5e+3px+.5% 1e        => NUMBER -1.5e+3px|NUMBER +.5%|WHITESPACE  |NUMBER 1e
            -a --> -- -             => IDENT -a|WHITESPACE  |HTML_COMMENT_MARK -->|WHITESPACE  |IDENT --|WHITESPACE  |MARK -
            @m@1#1#                 => AT_KEYWORD @m|MARK @|NUMBER 1|HASH #1|MARK #
            \\31 a\\;b              => IDENT \\31 a\\;b
            U\\52L( a\\)/*b )url("c") => URL U\\52L( a\\)/*b )|FUNCTION url(|STRING "c"|MARK )
            url(a b)url(a"b)'c      => BAD url(a b)|BAD url(a"b)|BAD 'c
            "/*"/*"*//*             => STRING "/*"|COMMENT /*"*/|BAD /*
            """)
    void cutsTokensAsTheStandardDoes(String css, String expected) {
        assertThat(tokens(css).stream().map(String::valueOf).collect(joining("|")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            h1 { font-size : clamp( 1rem , 2vw + 1rem , 3rem ) ; }  => h1{font-size:clamp(1rem,2vw + 1rem,3rem)}
            a { & > b :hover , c + d { top : calc( 1px * -2 ) } }   => a{&>b :hover,c+d{top:calc(1px*-2)}}
            a:nth-child( 2n + 1 ) [ b ] { top : 0 ! important }     => a:nth-child(2n + 1) [b]{top:0!important}
            @media ( min-width: 1px ) and (400px <= width) { }      => @media (min-width:1px) and (400px <= width){}
            a { --x : { a : b } ; --y: ; top: var( --x , 1px ) }    => a{--x:{ a : b };--y: ;top:var( --x , 1px )}
            a/**/b , a/**/.c , .\\31/**/ d { }                      => a/**/b,a.c,.\\31  d{}
            a { } ; b { }                                           => a{};b{}
            @charset "UTF-8"; /*! L */ a { }                        => @charset "UTF-8";/*! L */¶a{}
            """)
    void minifies(String css, String expected) throws UnreadableCode {
        assertThat(CssMinifier.minify(css)).isEqualTo(expected.replace('¶', '\n'));
    }

    @Test
    void minifyingChangesNoToken() {
        Random random = new Random(11);
        int minified = 0;
        for (int i = 0; i < 100_000; i++) {
            String middle = random.ints(1 + random.nextInt(6), 0, PIECES.length)
                    .mapToObj(n -> PIECES[n])
                    .collect(joining());
            String css =
                    List.of("%s{}", "a{b:%s}", "@media %s{}", "%s").get(i % 4).replace("%s", middle);
            assertThat(tokens(css).stream().map(CssToken::text).collect(joining()))
                    .isEqualTo(css);
            try {
                String small = CssMinifier.minify(css);
                assertThat(meaning(small)).as(css).isEqualTo(meaning(css));
                minified++;
            } catch (UnreadableCode e) {
                assertThat(e.offset).isBetween(0, css.length() - 1);
            }
        }
        assertThat(minified).isGreaterThan(40_000);
    }

    private static List<String> meaning(String css) {
        return tokens(css).stream()
                .filter(token -> !token.isBlank() && !token.isMark(";"))
                .map(token -> token.type() + token.value())
                .toList();
    }

    @Test
    void findsEachUrlAndWhatItIsFor() {
        String css = """
                @import 'a.css' supports(b: url(no)); @namespace url(no); @font-face { src: url("f\\2e woff") format("woff") }
                a { b: image-set("i.png" 1x type("image/png"), url( j\\).png ) 2x) "no"; c: url(#no); --d: { e: URL(k.png) } }
                """;
        assertThat(CssUrls.find(css))
                .extracting(found -> found.use() + " " + found.url())
                .containsExactly("IMPORT a.css", "FONT f.woff", "IMAGE i.png", "IMAGE j).png", "IMAGE k.png");
        assertThat(CssUrls.rewrite(css, found -> "/ " + found.url()))
                .contains("'/ a.css'", "url(\"/ f.woff\")", "url( /\\ j\\).png )");
    }

    @Test
    void renamesIdsButNotColours() {
        assertThat(CssIds.rename("#fff, #b { color: #fff; fill: url(#fff); a#fff { top: 0 } }", Map.of("fff", "1.a")))
                .isEqualTo("#\\31 \\.a, #b { color: #fff; fill: url(#1.a); a#\\31 \\.a { top: 0 } }");
    }

    @Test
    void aBundleKeepsALicenceAboveAnImport() {
        assertThat(CssImports.of("/*! L */ @layer a; @import 'x;y'; @layer b; p{}", Trace.OFF))
                .isEqualTo(new CssImports("@layer a;\n@import 'x;y';\n", "/*! L */\n @layer b; p{}"));
    }

    @Test
    void spacingRulesFollowNesting() {
        assertThat(
                        SpacingRules.of(
                                "ul > li.a:not(.b, .c), p::after { b { top: 0 } @media print { display: inline } white-space: pre } q { content: 'display: none' }"))
                .isEqualTo(new SpacingRules(Set.of("li.a"), Set.of("li.a")));
    }
}
