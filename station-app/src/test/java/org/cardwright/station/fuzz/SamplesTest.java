package org.cardwright.station.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A target that refused its own samples would leave the fuzzer at the parser's door. */
class SamplesTest {
    static Set<String> targets() {
        return Fuzz.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void eachTargetAcceptsItsSamples(String name, @TempDir Path folder) throws IOException {
        try (Target target = Fuzz.TARGETS.get(name).apply(folder)) {
            List<byte[]> samples = target.samples();
            assertThat(samples).isNotEmpty();
            for (byte[] sample : samples) {
                assertThat(target.accepts(sample))
                        .as("sample %d", samples.indexOf(sample))
                        .isTrue();
            }
        }
    }
}
