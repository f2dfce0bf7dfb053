package org.cardwright.engine.samav2;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.CardCipher;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.cipher.An10922;
import org.cardwright.hsm.cipher.Cmac;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/** A SAM profile's key entries in the driver's terms. */
public final class SamEntries {
    private SamEntries() {}

    /** The entries that serve cards, by number. */
    public static Map<Integer, KeyEntry> forCards(SamAv2Layout layout) {
        Map<Integer, KeyEntry> entries = new TreeMap<>();
        layout.cardMasters().forEach(key -> entries.put(key.entry(), entry(key)));
        layout.factoryKeys().ifPresent(zero -> {
            entries.put(zero.desEntry(), KeyEntry.factoryKey(false));
            entries.put(zero.aesEntry(), KeyEntry.factoryKey(true));
        });
        return entries;
    }

    static Map<Integer, KeyEntry> all(SamAv2Layout layout) {
        Map<Integer, KeyEntry> entries = forCards(layout);
        entries.put(KeyRef.MASTER.entry(), KeyEntry.samMaster());
        entries.put(layout.limitsEntry(), KeyEntry.hostKey(limitsKey(layout).version()));
        return entries;
    }

    public static KeyRef ref(CardMaster key) {
        return new KeyRef(key.entry(), key.version());
    }

    static KeyEntry entry(CardMaster key) {
        return KeyEntry.cardMaster(key.version(), key.counter(), key.loadable());
    }

    static KeyRef limitsKey(SamAv2Layout layout) {
        return new KeyRef(layout.limitsEntry(), layout.limitsKey().master().version());
    }

    /** Plays a card to learn whether the SAM's key is this master. It costs one use of the key's counter. */
    public static boolean holds(CardLink link, CardMaster key, ClearKey master) throws CardException {
        // No card has this input, so the key that passes through the station opens nothing.
        Bytes input = Bytes.of("SAM key proof".getBytes(StandardCharsets.US_ASCII));
        try (Cmac cmac = new Cmac(master.cipher());
                Secret derived = An10922.derive(cmac, KeyAlgorithm.AES128, List.of(input))
                        .get(0)) {
            return new CardCipher(link).derives(new SamKey(ref(key), input), derived);
        }
    }
}
