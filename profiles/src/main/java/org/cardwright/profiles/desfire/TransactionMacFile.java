package org.cardwright.profiles.desfire;

import java.util.List;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * The file in which an EV2 or later counts an application's transactions, and keeps a MAC of the last.
 *
 * @param key the AES key of that MAC, which nobody can read or authenticate with
 */
public record TransactionMacFile(int number, DesfireFile.Mode mode, Rights rights, KeySlot key) {
    public static final String NAME = "Transaction MAC";

    CardView.Section view() {
        return new CardView.Section(
                NAME,
                "%02X, transaction-mac, %s, %s".formatted(number, YamlNode.word(mode), rights),
                List.of(CardView.Field.of("key", key.describe())));
    }
}
