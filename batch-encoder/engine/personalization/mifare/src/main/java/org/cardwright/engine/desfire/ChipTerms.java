package org.cardwright.engine.desfire;

import java.util.OptionalInt;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.Rights;

/** A profile's files and keys in the driver's terms. */
public final class ChipTerms {
    private ChipTerms() {}

    public static CardKey key(DesfireKey key) {
        return key(key.slot());
    }

    public static CardKey key(KeySlot slot) {
        return CardKey.of(slot.name(), slot.master().algorithm(), slot.master().version());
    }

    /** Whoever supplied the cards chose this key's version bits, so it is used as it is derived. */
    static CardKey transportKey(KeySlot slot) {
        return new CardKey(slot.name(), slot.master().algorithm(), OptionalInt.empty());
    }

    public static Access access(DesfireFile file) {
        Rights rights = file.rights();
        CommMode mode =
                switch (file.mode()) {
                    case PLAIN -> CommMode.PLAIN;
                    case MACED -> CommMode.MACED;
                    case ENCIPHERED -> CommMode.ENCIPHERED;
                };
        return new Access(mode, rights.read(), rights.write(), rights.readWrite(), rights.change());
    }

    /** The file as it is created, with {@code firstValue} if it is a value file. */
    public static FileSettings settings(DesfireFile file, int firstValue) {
        Access access = access(file);
        return switch (file.type()) {
            case STANDARD, BACKUP -> new FileSettings.Data(access, file.type() == DesfireFile.Type.BACKUP, file.size());
            case LINEAR, CYCLIC ->
                new FileSettings.Records(
                        access, file.type() == DesfireFile.Type.CYCLIC, file.size(), file.records(), 0);
            case VALUE -> {
                DesfireFile.ValueSettings limits = file.value().orElseThrow();
                yield new FileSettings.Value(
                        access, limits.lower(), limits.upper(), firstValue, limits.limitedCredit(), limits.freeRead());
            }
        };
    }

    /** Whether a card's file is this one, leaving aside the figures in its settings that change with use. */
    static boolean matches(DesfireFile file, FileSettings found) {
        FileSettings unused = found;
        if (found instanceof FileSettings.Value value) {
            unused = new FileSettings.Value(
                    value.access(), value.lower(), value.upper(), 0, value.limitedCredit(), value.freeGetValue());
        } else if (found instanceof FileSettings.Records records) {
            unused = new FileSettings.Records(
                    records.access(), records.cyclic(), records.recordSize(), records.created(), 0);
        }
        return unused.equals(settings(file, 0));
    }

    static KeySettings keySettings(Application application) {
        return new KeySettings(
                application.settings(),
                application.algorithm(),
                application.keys().size());
    }
}
