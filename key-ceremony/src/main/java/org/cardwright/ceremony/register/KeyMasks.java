package org.cardwright.ceremony.register;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;

/**
 * What turns the keys that a master derives into an existing network's fixed ones. Without the master it reveals nothing.
 *
 * @param byInput each mask, by the input of its derivation, both in hex
 * @param mac the master's CMAC over them, since an edited mask would put an unknown key on cards
 */
public record KeyMasks(Map<String, String> byInput, Bytes mac) {
    public KeyMasks {
        byInput = Collections.unmodifiableMap(new TreeMap<>(byInput));
        Objects.requireNonNull(mac);
    }

    public static KeyMasks of(Map<Bytes, Bytes> masks, UnaryOperator<byte[]> cmac) {
        Map<String, String> hex = new TreeMap<>();
        masks.forEach((input, mask) -> hex.put(input.toString(), mask.toString()));
        return new KeyMasks(hex, macOf(hex, cmac));
    }

    /** Refuses a key that has lost its masks, since it would put unknown keys on cards. */
    public static Optional<KeyMasks> requiredBy(KeyRecord key) {
        if (key.origin() == KeyOrigin.SECTOR_KEYS && key.masks() == null) {
            throw Texts.of(KeyMasks.class).notReady("masks.edited", key.id());
        }
        return Optional.ofNullable(key.masks());
    }

    /** Refuses masks that were edited. */
    public Map<Bytes, Bytes> verified(KeyId master, UnaryOperator<byte[]> cmac) {
        if (!macOf(byInput, cmac).equals(mac)) {
            throw Texts.of(KeyMasks.class).notReady("masks.edited", master);
        }
        return byInput.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        mask -> Bytes.fromHex(mask.getKey()), mask -> Bytes.fromHex(mask.getValue())));
    }

    private static Bytes macOf(Map<String, String> sorted, UnaryOperator<byte[]> cmac) {
        StringBuilder text = new StringBuilder("cardwright masks\n");
        sorted.forEach(
                (input, mask) -> text.append(input).append(' ').append(mask).append('\n'));
        return Bytes.of(cmac.apply(text.toString().getBytes(StandardCharsets.US_ASCII)));
    }
}
