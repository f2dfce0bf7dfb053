package org.cardwright.chips.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Drives the public API through each recorded exchange; the script fails on the first byte that differs. */
@NeedsReference
class DesfireVectorsTest {
    @TestFactory
    Stream<DynamicTest> everyTraceIsReplayedByteForByte() {
        return entries("desfire_traces", trace -> new TraceReplay().replay(trace.path("start"), trace.get("steps")));
    }

    @TestFactory
    Stream<DynamicTest> theCardSideOfEverySamRelayIsReplayed() {
        return entries(
                "sam_picc_relay", trace -> new TraceReplay().replay(trace.path("start"), trace.get("card_steps")));
    }

    @TestFactory
    Stream<DynamicTest> everyChecksumMatches() {
        return entries("crc", vector -> {
            byte[] data = TraceReplay.hex(vector, "data");
            byte[] crc = vector.get("id").asText().startsWith("crc16") ? Crc.crc16(data) : Crc.crc32(data);
            assertThat(crc).isEqualTo(TraceReplay.hex(vector, "on_wire"));
        });
    }

    private static Stream<DynamicTest> entries(
            String set, org.junit.jupiter.api.function.ThrowingConsumer<JsonNode> check) {
        JsonNode entries = Reference.vectors("mifare.json").get(set);
        assertThat(entries).isNotEmpty();
        return StreamSupport.stream(entries.spliterator(), false)
                .map(entry -> DynamicTest.dynamicTest(entry.get("id").asText(), () -> check.accept(entry)));
    }
}
