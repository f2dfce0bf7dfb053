package org.cardwright.hsm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.cipher.Cmac;
import org.cardwright.hsm.cipher.Tdes;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.Test;

@NeedsReference
class ReferenceKeysTest {
    private static JsonNode vectors(String name) {
        JsonNode vectors = Reference.vectors("keys.json").get(name);
        assertThat(vectors).isNotEmpty();
        return vectors;
    }

    private static byte[] bytes(JsonNode vector, String field) {
        return Bytes.fromHex(vector.get(field).asText()).toArray();
    }

    private static ClearKey key(JsonNode vector) {
        byte[] key = bytes(vector, "key");
        String family = vector.get("algorithm").asText();
        return new ClearKey(
                KeyAlgorithm.valueOf(family + (family.equals("AES") ? key.length * 8 : key.length / 8)),
                Secret.owning(key));
    }

    @Test
    void checkValues() {
        for (JsonNode vector : vectors("kcv")) {
            assertThat(key(vector).checkValues())
                    .filteredOn(value ->
                            value.method().id().equals(vector.get("method").asText()))
                    .singleElement()
                    .asString()
                    .startsWith(vector.get("kcv").asText());
        }
    }

    @Test
    void cmac() {
        for (JsonNode vector : vectors("cmac")) {
            assertThat(new Cmac(key(vector).cipher()).mac(bytes(vector, "message")))
                    .isEqualTo(bytes(vector, "mac"));
        }
    }

    @Test
    void parity() {
        for (JsonNode vector : vectors("desParity")) {
            assertThat(Tdes.withOddParity(Secret.owning(bytes(vector, "key"))).expose())
                    .isEqualTo(bytes(vector, "oddParity"));
        }
    }
}
