package dev.galley.css;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StyleAttributeTest {
    @Test
    void anAttributeIsJudgedAsTheSameDeclarationsInARule() {
        Random random = new Random(24);
        for (int i = 0; i < 2_000; i++) {
            String style = RandomText.of(
                    random, 3, " ", ";", "white-space:pre;", "white-space:normal;", "display:inline;", "float:none;");
            SpacingRules rules = SpacingRules.of("p{" + style + "}");
            assertThat(SpacingRules.keepsSpace(style))
                    .as(style)
                    .isEqualTo(rules.keepSpace().contains("p"));
            assertThat(SpacingRules.leavesFlow(style))
                    .as(style)
                    .isEqualTo(rules.leaveFlow().contains("p"));
        }
    }
}
