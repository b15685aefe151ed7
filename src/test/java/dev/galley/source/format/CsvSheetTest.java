package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvSheetTest {
    private static DataFile read(String sheet) {
        return CsvSheet.read(new Text("a.csv", sheet.replace('¶', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            Name¶Fern, royal¶Oak, red           => [{Name=Fern, royal}, {Name=Oak, red}]              => 1
            Name¶Ash¶Fern; royal¶Oak; red       => [{Name=Ash}, {Name=Fern; royal}, {Name=Oak; red}]  => 1
            Name¶Fern, royal                    => [{Name=Fern, royal}]                               => 0
            Name¶Fern, royal¶Ash¶Oak, red, tall => [{Name=Fern, royal}, {Name=Ash}, {Name=Oak, red, tall}] => 0
            Name¶"Ash, white"¶Oak, red¶Elm      => [{Name=Ash, white}, {Name=Oak, red}, {Name=Elm}]   => 0
            Price¶1,5¶12,25 €¶3                 => [{Price=1,5}, {Price=12,25 €}, {Price=3}]          => 0
            Sum¶$1,200.50¶$3,000                => [{Sum=$1,200.50}, {Sum=$3,000}]                    => 0
            sep=|¶Name¶Fern, royal¶Oak, red     => [{Name=Fern, royal}, {Name=Oak, red}]              => 0
            sep=,¶Plants¶a, b¶c, d              => [{a=c, b= d}]                                      => 0
            Plants¶a,b¶c,d                      => [{a=c, b=d}]                                       => 0
            Plants¶¶a, b¶c, d                   => [{a=c, b= d}]                                      => 0
            Plants,¶a, b¶c, d                   => [{a=c, b= d}]                                      => 0
            Plants¶name, height¶fern, 12        => [{name=fern, height= 12}]                          => 0
            Plants¶a;b¶Fern, royal;1,5          => [{a=Fern, royal, b=1,5}]                           => 0
            """)
    void tellsOneColumnFromATableUnderATitle(String sheet, String records, int doubts) {
        DataFile file = read(sheet);
        assertThat(file.value()).hasToString(records);
        assertThat(file.text().warnings()).hasSize(doubts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            p.html       ~ {{ '_n.csv' | data }}
            _galley.toml ~ records = [{data = '_n.csv', path = '{Name}/', template = '_r.html'}]
            """)
    void aBuildTellsOfItsDoubt(String name, String text, @TempDir Path folder) {
        TestSite site = new TestSite(
                folder, "_n.csv", "Name\nFern, royal\nOak, red", "_r.html", "{{ record.Name }}", name, text);
        assertThat(site.build().err())
                .containsOnlyOnce("_n.csv:2:1: warning: this sheet is read as one column named 'Name'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Oak,red", "Oak, red,"})
    void oneRowWithoutItsSpaceDoesNotCostAColumnItsHeader(String slip) {
        DataFile sheet = CsvSheet.read(new Text("a.csv", "Name\nFern, royal\n" + slip + "\nAsh, white"));

        assertThat(sheet.value())
                .isEqualTo(List.of(
                        Table.of("Name", "Fern, royal"), Table.of("Name", slip), Table.of("Name", "Ash, white")));
        assertThat(sheet.text().warnings()).extracting(Problem::rule).containsExactly("sheet");
    }
}
