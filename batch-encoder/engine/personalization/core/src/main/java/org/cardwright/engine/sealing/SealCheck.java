package org.cardwright.engine.sealing;

import java.security.MessageDigest;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Seal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the seals of a card that was read, with whichever keys are at hand. */
public final class SealCheck {
    private static final Texts TEXTS = Texts.of(SealCheck.class);
    private static final Logger LOG = LoggerFactory.getLogger(SealCheck.class);

    private static final String SECTION = "Seals";

    /** What became of one seal. */
    public enum Verdict {
        VALID("valid"),
        INVALID("INVALID"),
        NO_KEY("not checked: this station lacks the key"),
        NO_SAM("not checked: no SAM with the key is ready"),
        NO_SIGNER("not checked: this station does not know which SAM signed it last"),
        UNREAD("not checked: its data could not be read");

        private final String wording;

        Verdict(String wording) {
            this.wording = wording;
        }

        @Override
        public String toString() {
            return wording;
        }
    }

    private final Station station;
    private final Optional<Bytes> givenPublicKey;

    /** A public key that is given (X.509 SubjectPublicKeyInfo) is used in place of any that the station has. */
    public SealCheck(Station station, Optional<Bytes> givenPublicKey) {
        this.station = station;
        this.givenPublicKey = givenPublicKey;
    }

    /** The reading with one more section, the verdict on each seal, if its profiles have any. */
    public CardReading annotate(CardReading card) {
        List<Map.Entry<String, Verdict>> verdicts = new ArrayList<>();
        for (String name : card.profiles()) {
            BoundProfile profile = station.profiles().forReading(name);
            if (!profile.seals().isEmpty() && !station.isLocked()) {
                station.supplyRehearsalKeys(List.of(profile.profile()));
            }
            for (Seal seal : profile.seals()) {
                verdicts.add(Map.entry(seal.field(), check(seal, card.uid(), card.view())));
            }
        }
        return verdicts.isEmpty() ? card : withVerdicts(card, verdicts);
    }

    /** The reading with these verdicts, each under the name of its field, as its first section. */
    public static CardReading withVerdicts(CardReading card, List<Map.Entry<String, Verdict>> verdicts) {
        List<CardView.Field> fields = verdicts.stream()
                .map(verdict -> CardView.Field.of(
                        verdict.getKey() + " check", verdict.getValue().toString()))
                .toList();
        List<CardView.Section> sections = new ArrayList<>(card.view().sections());
        sections.add(0, new CardView.Section(SECTION, "", fields));
        return new CardReading(card.uid(), card.chip(), card.profiles(), new CardView(sections));
    }

    /** Whether an annotated reading shows a seal that does not match its card. */
    public static boolean anyInvalid(CardReading card) {
        return card.view().sections().stream()
                .filter(section -> section.name().equals(SECTION))
                .flatMap(section -> section.fields().stream())
                .anyMatch(field -> field.text().equals(Verdict.INVALID.toString()));
    }

    Verdict check(Seal seal, Uid uid, CardView card) {
        Optional<byte[]> message = seal.message(uid, card);
        Optional<byte[]> stored =
                card.field(seal.field()).map(field -> HexFormat.of().parseHex(field.hex()));
        if (message.isEmpty() || stored.isEmpty()) {
            return Verdict.UNREAD;
        }
        KeyId key = seal.keyOf(card);
        Optional<Boolean> valid = seal.isSignature()
                ? publicKey(seal, key)
                        .map(known -> Signatures.verify(known, CardSealer.hash(seal), message.get(), stored.get()))
                : fromVault(vault -> CardSealer.mac(vault, seal, key, uid, message.get()))
                        .map(mac -> MessageDigest.isEqual(mac, stored.get()));
        return valid.map(is -> is ? Verdict.VALID : Verdict.INVALID).orElse(Verdict.NO_KEY);
    }

    private Optional<PublicKey> publicKey(Seal seal, KeyId key) {
        return givenPublicKey
                .or(seal::publicKey)
                .map(encoded -> decode(seal, encoded))
                .or(() -> fromVault(vault -> vault.publicKey(key)));
    }

    private static PublicKey decode(Seal seal, Bytes encoded) {
        try {
            return KeyPairs.publicKey(seal.key().algorithm(), encoded.toArray());
        } catch (IllegalArgumentException e) {
            throw TEXTS.badInput("publicKey.otherKind", seal.key().algorithm().id())
                    .because(e);
        }
    }

    private <T> Optional<T> fromVault(Function<Vault, T> use) {
        try {
            return Optional.of(use.apply(station.vault()));
        } catch (Refusal absent) {
            LOG.debug("A seal stays unchecked: {}", absent.getMessage());
            return Optional.empty();
        }
    }
}
