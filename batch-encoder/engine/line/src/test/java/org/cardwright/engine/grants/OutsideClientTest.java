package org.cardwright.engine.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cardwright.authority.service.Approvals;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.hsm.cipher.SoftwareCipher;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python client of the docs, on Qpid Proton and OpenSSL, which shares no code with the station. */
class OutsideClientTest {
    private static final Uid UID = Uid.fromHex("04A1B2C3D4E5F6");

    @Test
    void obtainsAGrantAndItsKeys(@TempDir Path folder) throws IOException, InterruptedException {
        try (SampleScheme scheme = new SampleScheme(folder, Authorizer.AUTHORITY).serve()) {
            BoundProfile jalisco = scheme.station().bind(Profiles.builtIn("jalisco"));
            Path enrolment = folder.resolve("enrolment");
            Path code = Files.writeString(
                    folder.resolve("code"), scheme.invite("ST00000000000A", "amqps", true, null, enrolment));
            Path log = folder.resolve("log");
            String script =
                    Project.root().resolve("docs/examples/authority_client.py").toString();
            Process client = new ProcessBuilder(
                            "/usr/bin/python3",
                            script,
                            enrolment.toString(),
                            "jalisco",
                            jalisco.digest().toString(),
                            "2:04A1B2C3D4E5F7",
                            "1:" + UID)
                    .redirectInput(code.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                Approvals approvals = scheme.authority().approvals();
                await().atMost(Rehearsal.TIMEOUT).until(() -> !approvals.all().isEmpty() || !client.isAlive());
                approvals.all().forEach(request -> scheme.approve(request.id()));
                assertThat(client.waitFor(5, TimeUnit.MINUTES)).isTrue();
            } finally {
                client.destroyForcibly();
            }

            CardKeys keys = VaultKeys.derive(scheme.station().vault(), jalisco, List.of(UID))
                    .get(0);
            String slot = Collections.min(keys.slots());
            byte[] check = Arrays.copyOf(new SoftwareCipher(KeyAlgorithm.AES128, keys.get(slot)).ecb(new byte[16]), 3);
            assertThat(Files.readAllLines(log))
                    .contains(
                            "granted by sample-officer-1 and sample-officer-2",
                            "serial 1: %d keys; %s has the check value %s"
                                    .formatted(
                                            keys.slots().size(),
                                            slot,
                                            HexFormat.of().formatHex(check)))
                    .endsWith("now closed");
        }
    }
}
