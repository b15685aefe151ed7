package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.RandomText;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;

class TomlDocumentTest {
    private final Random random = new Random(24);

    @Test
    void blankingLongGapsChangesNoValueAndNoPlace() {
        int valid = 0;
        for (int i = 0; i < 400; i++) {
            String toml = gap() + "a = " + value() + "\n" + gap() + "b = " + value() + "\n" + gap();
            Text text = new Text("a.toml", toml);
            TomlParseResult full = Toml.parse(toml);
            if (full.hasErrors()) {
                assertThatThrownBy(() -> new TomlDocument(text), "%s", toml).isInstanceOf(SiteException.class);
                continue;
            }
            TomlDocument document = new TomlDocument(text);
            for (String key : full.keySet()) {
                Object expected = full.isArray(key) ? full.getArray(key).toList() : full.get(key);
                TomlPosition place = full.inputPositionOf(key);
                assertThat(document.table().get(key)).as(toml).isEqualTo(expected);
                assertThat(document.spots().part(key).key().start())
                        .as(toml)
                        .isEqualTo(text.offset(0, place.line(), place.column()));
            }
            valid++;
        }
        assertThat(valid).isGreaterThan(100);
    }

    private String value() {
        String inside = RandomText.of(random, 2, "x", "#", "'", "\"", "\\\"", "\\\\", "\\\n");
        return switch (random.nextInt(6)) {
            case 0 -> "\"" + inside + "\"";
            case 1 -> "'" + inside + "'";
            case 2 -> "\"\"\"" + inside + gap() + inside + "\"\"\"";
            case 3 -> "'''" + inside + gap() + inside + "'''";
            case 4 -> "[" + gap() + "1," + gap() + "2" + gap() + "]";
            default -> "1 # " + inside;
        };
    }

    private String gap() {
        return RandomText.of(random, 35, "\n", "\n", " \t\n", "# it's\n", " # \"😀\n");
    }

    @Test
    void namesTheEarlierDefinitionByItsLineInTheFile() {
        String toml = "b = 1\n" + "# gap\n".repeat(30) + "a = 1\na = 2\n";
        Text page = new Text("a.md", "+++\n" + toml + "+++\n");

        assertThatThrownBy(() -> new TomlDocument(page, 4, 4 + toml.length()))
                .isInstanceOfSatisfying(
                        SiteException.class,
                        failure -> assertThat(failure.problems().get(0).headline())
                                .isEqualTo(
                                        "a.md:34:1: error: invalid TOML: a previously defined at line 33, column 1"));
    }
}
