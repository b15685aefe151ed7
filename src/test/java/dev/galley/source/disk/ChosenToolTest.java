package dev.galley.source.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.site.text.Text;
import dev.galley.source.format.TomlDocument;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChosenToolTest {
    @Test
    void settingsThatAreNotParsedAheadNameNoTool() {
        Random random = new Random(25);
        String[] keys = {"from", "'from'", "\"fr\\u006Fm\"", "\"\\U00000066rom\"", "form", "\"fro\".m", "From", "title"
        };
        for (int i = 0; i < 100; i++) {
            String toml = RandomText.of(random, 2, "\n", "# a\n") + keys[random.nextInt(keys.length)] + " = 'mkdocs'\n";
            boolean namesTool =
                    new TomlDocument(new Text("a.toml", toml)).table().containsKey("from");
            assertThat(ChosenTool.mayNameTool(toml)).as(toml).isEqualTo(namesTool);
        }
    }
}
