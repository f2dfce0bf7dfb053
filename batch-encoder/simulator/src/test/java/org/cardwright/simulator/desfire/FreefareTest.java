package org.cardwright.simulator.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** libfreefare, a client that we did not write, personalizes and uses the card over a socket. */
@NeedsReference
class FreefareTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passesEveryCheck(boolean isoAuthentication) throws Exception {
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        try (VpcdServer server = VpcdServer.listen(0)) {
            new Thread(() -> server.serve(slot, () -> slot.insert(new Host(DesfireModel.EV1_4K).card))).start();
            ProcessBuilder check = new ProcessBuilder(
                    Reference.folder().resolve("tools/freefare/check").toString(), String.valueOf(server.port()));
            if (isoAuthentication) {
                check.environment().put("ISO_AUTH", "1");
            }
            Process process = check.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

            assertThat(output).contains("PASS");
            assertThat(process.waitFor()).isZero();
        }
    }
}
