package dev.galley.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.page.Table;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.format.SettingsParser;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsParserTest {
    private static final List<String> KEYS = SettingsParser.keysUnder("").stream()
            .filter(key -> !key.equals("from"))
            .toList();

    @Test
    void theKeysAreTheComponentsOfTheRecord() {
        assertThat(KEYS)
                .containsExactlyElementsOf(Stream.of(Settings.class.getRecordComponents())
                        .map(RecordComponent::getName)
                        .filter(name -> !name.equals("table"))
                        .map(name -> name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
                        .toList());
    }

    /** The record's constructor would take two texts, or two flags, in either order. */
    @Test
    void eachTextAndFlagReachesItsOwnComponent() throws ReflectiveOperationException {
        RecordComponent[] components = Settings.class.getRecordComponents();

        for (int i = 0; i < KEYS.size(); i++) {
            Class<?> type = components[i].getType();
            if (type != String.class && type != boolean.class) continue;
            Object value = type == String.class ? "https://own.test/" : true;
            Table given = Table.of("base_url", "https://other.test/").with(KEYS.get(i), value);
            Settings settings = SettingsParser.parse(given, new Text("s", ""), Map.of());
            assertThat(components[i].getAccessor().invoke(settings))
                    .as(KEYS.get(i))
                    .isEqualTo(value);
        }
    }
}
