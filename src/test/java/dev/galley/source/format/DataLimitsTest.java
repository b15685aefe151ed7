package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataLimitsTest {
    @Test
    void aFileOverALimitIsRefusedAtTheLineThatPassesIt() {
        assertRefused(
                "a.json",
                "[" + "1,\n".repeat(2_000_000) + "1]",
                ":2000000:1: error: this JSON is over the limit of 2,000,000 values");
        assertRefused(
                "a.toml", "a=1\n".repeat(250_001), ":250001:1: error: this TOML is over the limit of 1,000,000 tokens");
        assertRefused(
                "a.csv",
                "a,b\n1,2\n1" + ",".repeat(100_000),
                ":3:1: error: this row is over the limit of 100,000 columns");
        String header = IntStream.range(0, 999).mapToObj(i -> "c" + i).collect(Collectors.joining(","));
        assertRefused(
                "a.csv",
                header + "\n1".repeat(2_000),
                ":2001:1: error: with this row, this sheet is over the limit of 2,000,000 values");
    }

    @Test
    void separatorsInOneCellAreNoColumns() {
        String cell = "1,".repeat(100_001);
        assertThat(parse("a.csv", "a,b\nx,\"" + cell + "\"\n")).isEqualTo(List.of(Table.of("a", "x", "b", cell)));
        assertThat(parse("a.tsv", "a\tb\nx\t" + cell + "\n")).isEqualTo(List.of(Table.of("a", "x", "b", cell)));
    }

    private static void assertRefused(String name, String content, String said) {
        assertThatThrownBy(() -> parse(name, content)).hasMessageStartingWith(name + said);
    }

    private static Object parse(String name, String content) {
        return DataFile.parse(new SitePath(name), new Text(name, content)).value();
    }
}
