package org.cardwright.profiles.desfire;

import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * What SetConfiguration gives the whole card. The two flags hold for the life of the card.
 *
 * @param ats the answer to select, with its length byte and no CRC; empty to keep the factory's
 */
public record CardConfiguration(boolean formatDisabled, boolean randomUid, Bytes ats) {
    public static final CardConfiguration FACTORY = new CardConfiguration(false, false, Bytes.EMPTY);

    private static final Texts TEXTS = Texts.of(CardConfiguration.class);
    private static final int LONGEST_ATS = 20;
    private static final int MOST_HISTORICAL_BYTES = 15;

    /** In an ATR, this marks a memory card. */
    private static final String PC_SC_ID = "A000000306";

    static CardConfiguration read(YamlNode card) {
        return new CardConfiguration(
                permanent(card.get("settings").get("format-disabled")),
                permanent(card.get("random-uid")),
                card.get("ats").optional(CardConfiguration::ats).orElse(Bytes.EMPTY));
    }

    CardView.Section view() {
        return new CardView.Section(
                "Configuration",
                "",
                List.of(
                        CardView.Field.of("format-disabled", Boolean.toString(formatDisabled)),
                        CardView.Field.of("random-uid", Boolean.toString(randomUid)),
                        CardView.Field.of("ats", ats.length() == 0 ? "unchanged" : ats.toString())));
    }

    private static boolean permanent(YamlNode flag) {
        boolean set = flag.flag(false);
        if (set) {
            flag.warn(TEXTS.get("irreversible", flag.name() + ": true", TEXTS.get("permanent.card")));
        }
        return set;
    }

    /** ISO 14443-4: the length, T0, the interface bytes that T0 announces, and the historical bytes. */
    private static Bytes ats(YamlNode node) {
        Bytes ats = node.hex(2, LONGEST_ATS);
        if (node.isFaulty()) {
            return Bytes.EMPTY;
        }
        byte[] bytes = ats.toArray();
        int historical = bytes.length - 2 - Integer.bitCount(bytes[1] & 0x70);
        if (bytes[0] != bytes.length) {
            node.error(TEXTS.get("ats.length", "%02X".formatted(bytes.length)));
        } else if (bytes[1] < 0 || historical < 0 || historical > MOST_HISTORICAL_BYTES) {
            node.error(TEXTS.get("ats.form", MOST_HISTORICAL_BYTES));
        } else if (ats.toString().contains(PC_SC_ID)) {
            node.error(TEXTS.get("ats.memoryCard", PC_SC_ID));
        } else {
            node.warn(TEXTS.get("ats.risk"));
        }
        return ats;
    }
}
