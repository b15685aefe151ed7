package dev.galley.markdown;

import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Makes short documents of pieces of every syntax. They are short so that most triggers stay silent in each. */
final class RandomMarkdown {
    /** Galley's own, and one like each tool's. */
    static final List<Flavour> FLAVOURS = List.of(
            Flavour.GALLEY,
            Flavour.of(Trait.FILTERED_TAGS, Trait.GITHUB_HEADINGS),
            Flavour.of(
                    Trait.VAULT,
                    Trait.MARKS,
                    Trait.DOUBLE_DOLLARS,
                    Trait.DISPLAYED_DOLLARS,
                    Trait.EAGER_DOLLARS,
                    Trait.LINE_BREAKS),
            new Flavour(
                    Set.of(
                            Trait.FOREIGN,
                            Trait.ALPHABETIC_IDS,
                            Trait.SPACED_FOOTNOTES,
                            Trait.DASHLESS_IDS,
                            Trait.ESCAPED_MATHS),
                    "-",
                    Map.of("rust", "#")),
            Flavour.of(
                    Trait.KRAMDOWN,
                    Trait.DASHLESS_IDS,
                    Trait.LOOSE_REFERENCES,
                    Trait.LOOSE_STRONG,
                    Trait.LABELLED_FOOTNOTES,
                    Trait.SHARED_DEFINITIONS,
                    Trait.WHOLE_HTML_BLOCKS,
                    Trait.TRAILING_ATTRIBUTES,
                    Trait.SPACED_LINKS,
                    Trait.DOUBLE_DOLLARS,
                    Trait.ESCAPED_MATHS,
                    Trait.MARKDOWN_IN_HTML),
            Flavour.of(
                    Trait.PYTHON_IDS,
                    Trait.ASCII_IDS,
                    Trait.WHOLE_HTML_BLOCKS,
                    Trait.NESTED_HTML,
                    Trait.LOOSE_STRONG,
                    Trait.ONE_LINE_HEADINGS,
                    Trait.TRAILING_ATTRIBUTES,
                    Trait.SPACED_LINKS,
                    Trait.LABELLED_FOOTNOTES,
                    Trait.SPACED_FOOTNOTES,
                    Trait.LOOSE_REFERENCES,
                    Trait.MATERIAL,
                    Trait.FOUR_SPACE_LISTS,
                    Trait.TIGHT_HEADINGS,
                    Trait.CODE_REFERENCES,
                    Trait.MARKS,
                    Trait.INSERTIONS,
                    Trait.KEYS,
                    Trait.SYMBOLS,
                    Trait.BRACKET_MATHS));

    /** Parted by {@code ¦} or the end of a line. {@code ¶} stands for a line feed. */
    private static final List<String> PIECES = split("""
            word¦Two words¦fn1¦HTML¦é¦5¦*a*¦**b**¦_c_¦*¦**¦_¦`code`¦`¦[¦]¦(¦)¦!¦a  ¶b¦a\\¶b
            # Title¦# fn1¦## Sub¦# ¦# [ref]¦# HTML's -- x¦#Tight¦A¶===¦A¶B¶---¦===¦---¦- item¦1. one¦> quote¦    code
            [a](b.md)¦[a](http://a.b/c)¦[x](http://a.b/c¦[x](https://a.b/c d.html)¦[a](b c.md)¦[a](b.md "T")¦](¦ d.md)
            ![a](p.png)¦![a|300](p.png)¦[ref]¦[a][ref]¦[a] [ref]¦[ref]: /to¦[ref]:¶/other¦[ref]: a(b.md¦[a][b.c]
            https://a.b/c--d¦http://a.b¦ftp://a.b¦x://y¦www.a.b¦<http://a.b>
            "quoted"¦it's¦'90s¦"¦a -- b¦---x¦...¦(c) 2026¦Foo(tm)¦+-1¦????¦,,¦-->¦+/-
            \\*¦\\"¦\\[¦\\|¦\\¦&amp;¦&quot;¦&#42;¦&lbrack;¦&rbrack;¦&vert;¦&lbrace;¦&#x4e2d;¦&#xFDD0;¦&¦&colon;
            a | b¶--|:-:¶1 | 2¦| a |¶|---|¶| 1 | 2 |¦# | b¶--|--¦  - a | b¶--|--¦-a|b¶-|-¦a | b¶|--|¦|¦| a | b
            Term¶: definition¦: more¦~ other¦:\tx¦~~gone~~¦~¦- [x] done¦- [ ] open¦- [-] odd
            a[^n]¦[^n]: note¦^[inline]¦[^a b]¦[^a b]: spaced¦[^n]:¶below¦^¦ ^id¦^id
            {.c}¦{#i}¦[s]{.c}¦`k`{a=b}¦# H {#id}¦{: .c}¦{:toc}¦- x¶{:toc}¦{¦}¦{::options parse_block_html="true" /}
            $x$¦$5 and $6¦$¦$$¦$$¶x¶$$¦$$x$$ (l)¦\\(x\\)¦\\[x^2\\]¦\\\\(x\\\\)¦\\begin{a}¦\\begin{b}x\\end{b}¦\\(
            a¶$$¶x^2¶- y¶$$¦a $$x^2¶=¶y$$ b¦$$x$$¦\\[¶x¶+ y¶\\]¦\\]¦\\)¦\\(a\\)¦\\(a_1\\)¦\\\\[¶x¶\\\\]¦\\eqref{a}¦\\ref{a}¦$x\\tag{1}$
            \\begin{align}¶x¶- y¶\\end{align}¦\\begin{align}¦\\end{align}¦```math¶x¶```¦~~~ math¦$|x|$|b¶-|-¦!!! tip "$x$"¦=== "$x$ `c`"
            :::figure A *b* [c](d.md) #f¶x¶:::¦:::figure¦:::figure[$x$]{#g .c}¦[](#f)¦[](b.md#f)¦# [](#f)¦![a](p.png){width=50%}
            <b>¦</b>¦<kbd>--"a"</kbd>¦<code>¦</code>¦<script>a*b*</script>¦<style>¦</style>¦<a href="x">¦</a>¦<br>¶a
            <div>¦</div>¦<div markdown="1">¦<p markdown>*a*</p>¦<svg>¦</svg>¦<!--¦<!-- c -->¦<div>$$x$$</div>¦<Tabs a=1>
            :tada:¦# Done :tada:¦:+1::tada:¦:¦:material-check:¦(:simple-x:)¦++ctrl+c++¦==m==¦^^i^^¦`#!py x`
            > [!NOTE]¦> [!tip]- *T*¶> a¦!!! note¦??? tip "T"¶    a¦=== "A :tada:"¶    a¦===! "B"¦/// note | T¦/// tab | T¦///
            :::note¦:::box a="b"¶x¶:::¦:::other¦::: a.b¦:::¦```¦~~~¦```py title="t" {1}¶a¶```¦```c file=a.c¶```¦```rust¶# a¶b¶```
            ```{note}¦[[Page]]¦[[Page#H|*l*]]¦[[none]]¦![[p.png|30]]¦![[Page]]¦[[¦]]¦[[#H]]
            中文¶换行¦**「重要」**です¦中¦한국¦**a.**\u1100¦\uFDD0¦😀¦**Note:**text¦*[HTML]: Hyper¦*[HTML's] : Its
            [TOC]¦[[_toc_]]¦{{< a >}}¦{% if a %}¦{{ site.a }}¦%% c %%¦%%¦import A from "b"¦import A from 'b';¦.. note::¦--8<--
            """);

    private static final List<String> JOINTS =
            List.of("", "", " ", " ", "\n", "\n", "\n\n", "\n\n", "\n\n", "\n    ", "\n  ");
    private static final List<String> WRAPPERS =
            List.of("*%s*", "**%s**", "[%s](u)", "![%s](u)", "~~%s~~", "^[%s]", "`%s`");

    private final Random random;

    RandomMarkdown(long seed) {
        random = new Random(seed);
    }

    private static List<String> split(String pieces) {
        return List.of(pieces.strip().split("[¦\n]")).stream()
                .map(piece -> piece.replace('¶', '\n'))
                .toList();
    }

    String document() {
        StringBuilder document = new StringBuilder(random.nextInt(10) == 0 ? pick(JOINTS) : "");
        int pieces = 1 + random.nextInt(random.nextInt(8) == 0 ? 25 : 5);
        for (int i = 0; i < pieces; i++) {
            String piece = pick(PIECES);
            document.append(random.nextInt(5) == 0 ? disguised(piece) : piece).append(pick(JOINTS));
        }
        return document.toString();
    }

    /** Half are Galley's own, which has the most triggers. */
    Flavour flavour() {
        return random.nextBoolean() ? Flavour.GALLEY : pick(FLAVOURS);
    }

    Set<Addition> additionsOff() {
        return random.nextInt(4) == 0 ? Set.of(pick(List.of(Addition.values()))) : Set.of();
    }

    /** Writes one character as an entity, escapes it, drops it, or puts markup around it. */
    private String disguised(String piece) {
        int at = random.nextInt(piece.length());
        char c = piece.charAt(at);
        String written = switch (random.nextInt(5)) {
            case 0 -> "&#" + (int) c + ";";
            case 1 -> "\\" + c;
            case 2 -> "";
            default -> pick(WRAPPERS).replace("%s", String.valueOf(c));
        };
        return piece.substring(0, at) + written + piece.substring(at + 1);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
