package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.platform.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

@Tag("slow")
class ValidatorsTest {
    @Test
    void threadsThatValidateAtOnceFindWhatOneThreadDoes() {
        Validators validators = new Validators();
        List<Integer> numbers = IntStream.range(0, 300).boxed().toList();
        Map<Integer, List<String>> together = new ConcurrentHashMap<>();
        Threads.forEach(numbers, 3, number -> together.put(number, errors(validators, number)));
        Map<Integer, List<String>> alone = new ConcurrentHashMap<>();
        Threads.forEach(numbers, 1, number -> alone.put(number, errors(validators, number)));
        assertThat(together)
                .isEqualTo(alone)
                .allSatisfy((number, errors) ->
                        assertThat(errors).isNotEmpty().allMatch(error -> error.contains("bad" + number)));
    }

    private static List<String> errors(Validators validators, int number) {
        Validators.Language language = List.of(Validators.Language.values()).get(number % 3);
        String text = switch (language) {
            case HTML ->
                "<!doctype html><html lang=en><title>a</title><p badN=1 style='badN: 1'><a href='a badN'>b</a>";
            case CSS -> "a { badN: 1; color: badN }";
            case SVG -> "<svg xmlns='http://www.w3.org/2000/svg' badN='1'/>";
        };
        try {
            return validators
                    .errorsIn(language, text.replace("badN", "bad" + number).getBytes(UTF_8))
                    .stream()
                    .map(Throwable::getMessage)
                    .toList();
        } catch (SAXException | IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aPictureDoesNotChangeWhatIsFoundInAPage(@TempDir Path folder) {
        TestSite site = new TestSite(folder, "a.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        for (int i = 0; i < 4; i++) site.write("p" + i + ".md", "# P\n\n<a rev=\"made\" href=\"a.svg\">b</a>");
        assertThat(site.check().out()).contains("no problems");
    }
}
