package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JekyllTest extends ProjectTest {
    @Override
    String kind() {
        return "jekyll";
    }

    /** Jekyll 4.3 writes these paths. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            title: t                       => _posts/2020-01-02-A b.markdown => a: 1                            => 2020/01/02/A-b.html
            permalink: pretty              => x/_posts/2020-1-2-a.md         => categories: One two             => x/one/two/2020/01/02/a/index.html
            permalink: /:year/:slug        => _posts/2020-01-02-A_b.md       => date: 2020-12-31 23:00:00 -0800 => 2021/a-b.html
            timezone: America/Los_Angeles  => _posts/2020-01-02-a.md         => date: 2021-01-01 01:00:00 +0000 => 2020/12/31/a.html
            permalink: none                => _posts/2020-01-02-a.md         => slug: other¶category: A B       => a b/other.html
            permalink: pretty              => d/about.md                     => a: 1                            => d/about/index.html
            permalink: /:title.html        => d/about.html                   => a: 1                            => d/about.html
            title: t                       => about.md                       => permalink: /me                  => me.html
            title: t                       => 50%20.md                       => a: 1                            => 50%20.html
            §collections: {docs: {output: true}}§ => _docs/a/b.md            => a: 1                            => docs/a/b.html
            §defaults: [{scope: {path: "", type: posts}, values: {permalink: "/p/:title/"}}]§ => _posts/2020-01-02-a.md => a: 1 => p/a/index.html
            """)
    void writesJekyllsUrls(String config, String file, String front, String output) {
        build("-- _config.yml\n" + config + "\n-- " + file + "\n---\n" + front.replace('¶', '\n') + "\n---\nbody");
        assertThat(TestSite.own(built)).containsExactlyInAnyOrder("index.html", output);
        assertThat(body(output)).contains("body");
    }

    @Test
    void footnotesHaveKramdownsIdsAndAHomePageNamesWhatItLeavesOut() {
        build(
                "-- _config.yml\ntitle: t\n-- index.md\n---\nlayout: home\n---\na[^n] {{ 'now' | date: '%Y' }}\n\n[^n]: b");
        assertThat(body("index.html"))
                .contains("href=\"#fn:n\" id=\"fnref:n\"", "<li id=\"fn:n\"", "href=\"#fnref:n\"");
        assertThat(said).contains("index.md:4:7: warning: Galley does not work out this Liquid");
    }

    @Test
    void aSiteWhoseMarkdownWouldOnlyBeCopiedIsToldOfAnotherKind() {
        build("-- _config.yml\ntitle: t\n-- Guide.md\n# Guide");
        assertThat(said).contains("Guide.md: warning:", "--from github");
    }

    @Test
    void holdsAPostBackHoweverThatIsWrittenOrSaved() {
        String post = "---\npublished: false\n---\nsecret";
        TestSite site = new TestSite(
                        folder,
                        "_config.yml",
                        "defaults: [{scope: {path: x}, values: {published: no}}]",
                        "x/_posts/2020-01-01-a.md",
                        "---\ntitle: A\n---\nsecret",
                        "_posts/2020-01-02-b.md",
                        post.replace('\n', '\r'))
                .write("_posts/2020-01-03-c.md", post.getBytes(StandardCharsets.UTF_16));
        assertThat(site.built("--from", "jekyll").values()).noneMatch(text -> text.contains("secret"));
    }

    @Test
    void hasAHomePageAFeedAndNothingHeldBack() {
        build("""
                -- _config.yml
                title: Blog
                url: https://a.test
                baseurl: /b
                exclude: [notes]
                -- index.html
                ---
                layout: default
                ---
                <p>Hello</p><ul>{% for post in site.posts %} <li>{{ post.title }}</li>{% endfor %}</ul>
                -- feed.xml
                ---
                ---
                <rss version="2.0">{% for post in site.posts %}{% endfor %}</rss>
                -- _posts/2020-01-01-old.md
                ---
                title: A <b>
                redirect_from: [/was/, /too]
                ---
                -- _posts/2021-01-01-new-one.md
                [old]({{ site.baseurl }}{% post_url 2020-01-01-old %}) ![]({{ site.url }}{{ "/a.png" | relative_url }})
                -- _posts/2020-01-03-no.md
                ---
                published: false
                ---
                -- _posts/9020-01-03-later.md
                ---
                ---
                -- _drafts/idea.md
                idea
                -- a.png
                x
                -- notes/a.txt
                x
                -- Gemfile
                x
                -- _layouts/default.html
                x
                """);
        assertThat(said).isEmpty();
        assertThat(TestSite.own(built))
                .containsExactlyInAnyOrder(
                        "index.html",
                        "feed.xml",
                        "a.png",
                        "2020/01/01/old.html",
                        "2021/01/01/new-one.html",
                        "was/index.html",
                        "too.html");
        assertThat(body("index.html"))
                .matches(
                        "<p>Hello</p><ul><li.*New One.*href=\"2020/01/01/old.html\">A &lt;b&gt;</a> <time>2020-01-01</time></li></ul>");
        assertThat(body("2021/01/01/new-one.html"))
                .isEqualTo(
                        "<p><a href=\"../../../2020/01/01/old.html\">old</a> <img src=\"../../../a.png\" alt=\"\" /></p>");
        assertThat(built.get("feed.xml"))
                .contains("<id>https://a.test/b/2020/01/01/old.html</id>")
                .doesNotContain("later", "idea");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            {{ page.x }} {{ site.a.b | upcase }}{{ page.no }}    => <p>1 C</p> =>
            `{% raw %}{{ a }}{% if %}{% endraw %}`               => <p><code>{{ a }}{% if %}</code></p> =>
            {% highlight py %}¶a < 1¶{% endhighlight %}          => <pre><code class="language-py">a &lt; 1</code></pre> =>
            a{% comment %}{% if %}{% endcomment %}{::comment}b{:/} => <p>a</p> =>
            [a]({% link index.md %}){:target="_blank"}           => <p><a href="./" target="_blank">a</a></p> =>
            * x¶{:toc}¶¶> q¶{: .note}                            => <blockquote class="note"><p>q</p></blockquote> =>
            a $$5 *b* 6$$ \\\\(c\\_1\\\\)                        => <p>a <span class="math inline">5 *b* 6</span> <span class="math inline">c_1</span></p> =>
            <div>¶$$x$$¶<code>$$y$$</code></div>                 => <div><span class="math block">x</span><code>$$y$$</code></div> =>
            <div>¶{% highlight html %}¶<b>¶{% endhighlight %}¶</div> => <div><pre><code class="language-html">&lt;b&gt;</code></pre></div> =>
            <em>¶[a](/)¶</em>¶```¶<b>¶```                        => <p><em><a href="./">a</a></em></p><pre><code>&lt;b&gt;</code></pre> =>
            §## a -- b `--c`§                                    => §<h2 id="a--b---c">a – b <code>--c</code></h2>§ =>
            §## A¶{: .no_toc }¶¶1. x¶{:toc}¶¶## B§               => §<h2 class="no_toc" id="a">A</h2><ul><li><a href="#b">B</a></li></ul><h2 id="b">B</h2>§ =>
            $$a$$ is $$b$$¶¶$$c$$.¶¶$$d$$                        => <p><span class="math inline">a</span> is <span class="math inline">b</span></p><p><span class="math inline">c</span>.</p><div class="math block">d</div> =>
            <p>a¶¶*b*¶¶<p markdown="1">c</p>                     => <p>a<p><em>b</em></p><p>c</p> =>
            {::options parse_block_html="true" /}¶<div>¶*a*¶</div>¶{::options parse_block_html="false" /}¶<div>¶*b*¶</div> => <div><p><em>a</em></p></div><div>*b*</div> =>
            <section>¶<div markdown="1">¶*a*¶</div>¶</section>   => <section><div><p><em>a</em></p></div></section> =>
            [a][x] [b][y]¶[y]: /¶¶[w]: //a.test/(¶[x]: /         => <p><a href="./">a</a> <a href="./">b</a></p> =>
            | [a](/) | `b|c` d \\| e |¶{: .t}¶¶f | g             => <table class="t"><tbody><tr><td><a href="./">a</a></td><td><code>b|c</code> d | e</td></tr></tbody></table><p>f | g</p> =>
            a | b¶|---|¶c | *d*                                  => <table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>c</td><td><em>d</em></td></tr></tbody></table> =>
            \\begin{align}¶a\\_1 \\\\\\\\ b¶\\end{align}         => <div class="math block">\\begin{align}a_1 \\\\ b\\end{align}</div> =>
            <p markdown = "1">¶- *a*¶</p>¶- b                    => <p>- <em>a</em></p><ul><li>b</li></ul> =>
            **a:**b¶¶c**`d`** f(**g, **h) 2 ** 3                 => <p><strong>a:</strong>b</p><p>c<strong><code>d</code></strong> f(**g, **h) 2 ** 3</p> =>
            <code>**a</code> <code>**b</code>                    => <p><code>**a</code> <code>**b</code></p> =>
            <p markdown="block">¶- a¶</p>                        => <p><ul><li>a</li></ul></p> =>
            *a*{:title='2" b' lang="c"}¶¶[^1]:¶d                 => <p><em title="2&quot; b" lang="c">a</em></p><p>d</p> =>
            |a|b|¶|:-:|-|-|¶|<code>c|d</code>|e://f.test|        => <table><thead><tr><th style="text-align:center">a</th><th>b</th></tr></thead><tbody><tr><td style="text-align:center"><code>c|d</code></td><td>e://f.test</td></tr></tbody></table> =>
            a¶{% if b %}c{% endif %}d                            => <p>ad</p> => index.md:5:1: warning: Galley does not run Liquid's 'if'
            a {% post_url none %}                                => <p>a</p> => index.md:4:3: warning: the site has no post 'none'
            """)
    void readsLiquidAndKramdown(String markdown, String html, String warning) {
        build("-- _config.yml\na: {b: c}\n-- index.md\n---\nx: 1\n---\n" + markdown.replace('¶', '\n'));
        assertThat(body("index.html").replace("\n", "")).isEqualTo(html);
        if (warning == null) assertThat(said).isEmpty();
        else assertThat(said).contains(warning);
    }
}
