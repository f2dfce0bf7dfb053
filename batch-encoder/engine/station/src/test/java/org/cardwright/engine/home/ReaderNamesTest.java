package org.cardwright.engine.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReaderNamesTest {
    private static final ReaderNames NONE = new ReaderNames(1, Map.of());

    @Test
    void aNameFollowsTheSerialWhenReadersArePluggedInInAnotherOrder() {
        ReaderNames names = NONE.with("Model X (A111) 00 00", "Left").with("Model X (B222) 01 00", "Right");

        AttachedReaders replugged =
                AttachedReaders.among(List.of("Model X (B222) 00 00", "Model X (A111) 01 00"), names);

        assertThat(replugged.readers())
                .containsExactly(
                        new AttachedReaders.Reader("Model X (A111) 01 00", "Left", false),
                        new AttachedReaders.Reader("Model X (B222) 00 00", "Right", false));
    }

    @Test
    void readersWithNoSerialAreTwinsButTwoSlotsOfOneAreNot() {
        List<String> attached = List.of(
                "Plain 00 00", "Plain 01 00", "Zero (0000) 00 00", "Zero (0000) 01 00", "Dual 00 00", "Dual 00 01");

        assertThat(attached.stream().filter(name -> ReaderNames.hasTwin(name, attached)))
                .containsExactlyElementsOf(attached.subList(0, 4));
        assertThat(NONE.with("Zero (0000) 00 00", "Left").nameOf("Zero (0000) 01 00"))
                .isEqualTo("Zero (0000) 01 00");
    }

    @Test
    void noTwoReadersShareAName() {
        ReaderNames names = NONE.with("Plain 00 00", "Left").with("Plain 01 00", "left");

        assertThat(names.names()).isEqualTo(Map.of("Plain 01 00", "left"));
    }
}
