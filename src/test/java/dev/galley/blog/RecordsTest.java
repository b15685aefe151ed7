package dev.galley.blog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordsTest {
    @TempDir
    Path folder;

    private TestSite records(String name, String data) {
        return new TestSite(
                folder,
                "_galley.toml",
                "[[records]]\ndata = '" + name + "'\npath = 'r/{n}/'\ntemplate = '_r.html'",
                "_r.html",
                "{{ page.title }}:{{ record.v }}",
                name,
                data.replace('¶', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            _a.json => [{"n": "CI/CD", "v": 1.5}]             => r/ci-cd/index.html => CI/CD:1.5
            _a.yml  => - {n: 🎉, v: [1]}                       => r/u1f389/index.html => 🎉:[1]
            _a.yaml => a: {n: ../up, v: no}                   => r/up/index.html    => ../up:no
            _a.toml => [[plants]]¶n = 'con'¶v = true          => r/con_/index.html  => con:True
            _a.csv  => n,v¶7,007                              => r/7/index.html     => 7:007
            """)
    void makesAPageOfEach(String name, String data, String path, String page) {
        assertThat(records(name, data).built()).containsOnly(Map.entry(path, page));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            _a.csv  => n,v¶Aloe,1¶¶aloe,2                     => _a.csv:4:1: error: the record 'aloe' has the path r/aloe/index.html, as has 'Aloe' at content/_a.csv:2:1
            _a.yml  => - n: fern¶- n: moss¶- n: fern          => _a.yml:3:6: error: the record 'fern' has the path r/fern/index.html, as has 'fern' at content/_a.yml:1:6
            _a.csv  => n,v¶a,1¶,2                             => _a.csv:3:1: error: this record has no 'n'
            _a.csv  => n;v, net¶a;1,5                         => _a.csv:1:1: error: the cells could be separated by ',' or by ';'
            _a.csv  => n,v¶a,1¶b,2,3                          => _a.csv:3:5: error: cell 3 of this row
            _a.csv  => n,v¶a,1¶b,"2¶                          => _a.csv:3:1: error: a quote in this row is never closed
            _a.csv  => n,n¶a,1                                => _a.csv:1:3: error: two columns are named 'n'
            _a.json => [{"n": 1},¶]                           => _a.json:2:1: error: invalid JSON
            _a.json => [1]                                    => _a.json:1:1: error: records must be one list of tables
            """)
    void saysWhereAndWhyItCannot(String name, String data, String error) {
        assertThat(records(name, data).refused()).contains(error);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            UTF-8        => §\uFEFFa,b¶é,"x¶y"¶§                 => [{'a': 'é', 'b': 'x\\ny'}]
            UTF-16       => §a\tb¶é\t1,5¶§                       => [{'a': 'é', 'b': '1,5'}]
            windows-1252 => §a;b¶€;1,5¶;¶¶x;2,5§                 => [{'a': '€', 'b': '1,5'}, {'a': 'x', 'b': '2,5'}]
            UTF-8        => §sep=|¶a,b|c¶1|2§                    => [{'a,b': '1', 'c': '2'}]
            UTF-8        => §Plants,,¶,,¶a,b,¶1,2,§              => [{'a': '1', 'b': '2'}]
            UTF-8        => §Plants, 2026¶¶a;b¶1;2§              => [{'a': '1', 'b': '2'}]
            UTF-8        => §a¶"x, y"¶z;1§                       => [{'a': 'x, y'}, {'a': 'z;1'}]
            UTF-8        => §a , b¶1§                            => [{'a': '1', 'b': ''}]
            """)
    void readsSheetsAsTheyAreSaved(String charset, String sheet, String values) {
        TestSite site = new TestSite(folder, "a.txt", "{{ '_a.csv' | data }}")
                .write("_a.csv", sheet.replace("¶", "\r\n").getBytes(Charset.forName(charset)));
        assertThat(site.built()).containsEntry("a.txt", values);
    }

    @Test
    void areListedAndSearchedAsOtherPagesAre() {
        TestSite site = records("_a.csv", "n,v,date,link¶Old,one,2020-01-01,x¶New,two,2021-01-01,x")
                .write(
                        "_r.html",
                        "{% extends 'page.html' %}{% block content %}<p>{{ record.v | e }}</p>{% endblock %}");
        site.write(
                "_galley.toml",
                TestSite.read(site.content).get("_galley.toml") + "\n[[lists]]\npath = 'r/'\npages = 'r/**'");
        Map<String, String> built = site.built();
        assertThat(Jsoup.parse(built.get("r/index.html"))
                        .select(".post h2, .post p")
                        .eachText())
                .containsExactly("New", "two", "Old", "one");
        assertThat(built.get("galley-assets/search/shards/0.json")).contains("\"two\"");
        assertThat(site.check().err()).isEmpty();
    }

    private TestSite datesAndDrafts(String csv) {
        return new TestSite(
                folder,
                "_galley.toml",
                "records = [{data = '_a.csv', path = '{n}.html', template = '_t.html'}]",
                "_t.html",
                "{{ page.date }} {{ page.draft }}",
                "_a.csv",
                csv);
    }

    @Test
    void aRecordsDateAndDraftAreReadAsASheetHasThem() {
        assertThat(datesAndDrafts("n,Date,Draft\na,13.04.2026,\nb,\"March 14, 2026\",TRUE\nc,about 1900,no\n")
                        .built())
                .containsEntry("a.html", "2026-04-13 False")
                .containsEntry("b.html", "2026-03-14 True")
                .containsEntry("c.html", "about 1900 False");
    }

    @ParameterizedTest
    @CsvSource({"03/04/2026, which is the day", "46082, a date such as"})
    void aRecordsUnclearDateIsAnError(String cell, String advice) {
        assertThat(datesAndDrafts("n,date\na,2026-01-01\nb," + cell + "\n").refused())
                .contains("_a.csv:3:", advice);
    }
}
