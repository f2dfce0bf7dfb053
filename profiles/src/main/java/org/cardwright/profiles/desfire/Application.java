package org.cardwright.profiles.desfire;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.CardData;

/**
 * A DESFire application.
 *
 * @param aid as specifications write it; it travels low byte first
 * @param isoName empty for none
 * @param settings the byte of ChangeKeySettings, as it ends up
 * @param keys every position, from 0
 * @param files those of every card, and those that only some cards get
 */
public record Application(
        String name,
        int aid,
        OptionalInt isoId,
        Bytes isoName,
        KeyAlgorithm algorithm,
        int settings,
        List<DesfireKey> keys,
        List<DesfireFile> files,
        Optional<TransactionMacFile> transactionMac) {
    public Application(
            String name,
            int aid,
            OptionalInt isoId,
            Bytes isoName,
            KeyAlgorithm algorithm,
            int settings,
            List<DesfireKey> keys,
            List<DesfireFile> files) {
        this(name, aid, isoId, isoName, algorithm, settings, keys, files, Optional.empty());
    }

    /** Whether its data and record files carry ISO identifiers. */
    public boolean hasIsoFileIds() {
        return files.stream().anyMatch(file -> file.isoId().isPresent());
    }

    public DesfireFile file(String fileName) {
        return files.stream()
                .filter(file -> file.name().equals(fileName))
                .findFirst()
                .orElseThrow(() -> Texts.of(Application.class).badInput("absent", fileName));
    }

    ApplicationImage image(CardData card) {
        return new ApplicationImage(
                this,
                files.stream()
                        .filter(file -> file.wanted().test(card))
                        .map(file -> file.image(card))
                        .toList());
    }
}
