package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.site.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class YamlDocumentTest {
    @Test
    void aKeyIsFoundAtItsOffsetWithOrWithoutSurrogatePairs() {
        Random random = new Random(24);
        for (int i = 0; i < 1_000; i++) {
            String before = RandomText.of(random, 2, "-", "😀");
            StringBuilder text = new StringBuilder(before);
            Map<String, Integer> offsets = new HashMap<>();
            for (String key : List.of("a", "b", "c")) {
                offsets.put(key, text.length());
                text.append(key + ": " + RandomText.of(random, 2, "x", "é", "語", "😀") + "\n");
            }
            YamlDocument yaml = YamlDocument.withSpots(
                    new Text("a.yml", text.toString()), before.length(), text.length(), false, Set.of());
            offsets.forEach(
                    (key, offset) -> assertThat(yaml.spots().part(key).key().start())
                            .as(text.toString())
                            .isEqualTo(offset));
        }
    }
}
