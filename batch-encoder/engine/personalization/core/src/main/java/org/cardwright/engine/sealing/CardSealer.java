package org.cardwright.engine.sealing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Seal;

/** Has the vault fill a profile's seals. Thread-safe. */
public final class CardSealer {
    private static final Texts TEXTS = Texts.of(CardSealer.class);
    private static final int AES_BLOCK = 16;

    private final Station station;
    private final BoundProfile profile;

    /** Refuses if the vault lacks a sealing key, since no grant can bring one. */
    public CardSealer(Station station, BoundProfile profile) {
        this.station = station;
        this.profile = profile;
        for (Seal seal : profile.seals()) {
            if (station.vault().find(seal.key().id()).isEmpty()) {
                throw TEXTS.notReady("key.missing", profile.name(), seal.key().id());
            }
        }
    }

    /**
     * The card's data with its seals. ECDSA gives another signature each time, so the first is noted and used again: a
     * resumed card then has the image that it was begun with.
     */
    public CardData seal(CardData card, CardNotes notes) {
        if (profile.seals().isEmpty()) {
            return card;
        }
        CardView view = profile.image(card).view();
        Map<String, String> columns = new HashMap<>(card.columns());
        for (Seal seal : profile.seals()) {
            byte[] message =
                    seal.message(card.uid(), view).orElseThrow(() -> TEXTS.badInput("part.absent", seal.field()));
            byte[] value = seal.isSignature() ? signature(seal, message, notes) : make(seal, card.uid(), message);
            columns.put(seal.column(), Bytes.hex(value));
        }
        return new CardData(card.uid(), card.serial(), columns, card.time());
    }

    /** For a seal whose key is the same for every card. */
    public byte[] make(Seal seal, byte[] message) {
        return make(seal, Uid.of(new byte[0]), message);
    }

    /** The seal's bytes over this message, for a card whose sealed fields the desk changes. */
    public byte[] make(Seal seal, Uid uid, byte[] message) {
        return seal.isSignature()
                ? sign(seal, message)
                : mac(station.vault(), seal, seal.key().id(), uid, message);
    }

    static Hash hash(Seal seal) {
        return Hash.valueOf(seal.hash().toUpperCase(Locale.ROOT));
    }

    static byte[] mac(Vault vault, Seal seal, KeyId master, Uid uid, byte[] message) {
        if (seal.diversification().isEmpty()) {
            return Arrays.copyOf(vault.cmac(master, message), seal.length());
        }
        KeySlot slot = new KeySlot(
                seal.field(),
                seal.key().withVersion(master.version()),
                seal.diversification().get(),
                false);
        boolean aes = seal.key().algorithm().blockLength() == AES_BLOCK;
        try (Secret derived = vault.derive(List.of(slot.derivation(uid))).get(0);
                BlockKey key = aes ? BlockKey.aes(derived.expose()) : BlockKey.tdes(derived.expose())) {
            return Arrays.copyOf(key.cmac(key.zeroBlock(), message), seal.length());
        }
    }

    private byte[] signature(Seal seal, byte[] message, CardNotes notes) {
        Optional<byte[]> earlier = notes.get(seal.column())
                .map(HexFormat.of()::parseHex)
                .filter(noted ->
                        Signatures.verify(station.vault().publicKey(seal.key().id()), hash(seal), message, noted));
        if (earlier.isPresent()) {
            return earlier.get();
        }
        byte[] signature = sign(seal, message);
        notes.put(seal.column(), Bytes.hex(signature));
        return signature;
    }

    /** The order of secp160r1 has 161 bits, so r and s come in 21 bytes; once in 2^79 times the first is not zero. */
    private byte[] sign(Seal seal, byte[] message) {
        byte[] full = station.vault().sign(seal.key().id(), hash(seal), message);
        int half = full.length / 2;
        int spare = half - seal.length() / 2;
        if (spare > 0 && (full[0] != 0 || full[half] != 0)) {
            return sign(seal, message);
        }
        return Bytes.concat(Arrays.copyOfRange(full, spare, half), Arrays.copyOfRange(full, half + spare, full.length));
    }
}
