package dev.galley.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.settings.Settings;
import dev.galley.source.format.SettingsParser;
import java.lang.reflect.RecordComponent;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsParserTest {
    @Test
    void theKeysAreTheComponentsOfTheRecord() {
        assertThat(SettingsParser.keysUnder(""))
                .containsExactlyElementsOf(Stream.of(Settings.class.getRecordComponents())
                        .map(RecordComponent::getName)
                        .filter(name -> !name.equals("table"))
                        .map(name -> name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
                        .toList());
    }
}
