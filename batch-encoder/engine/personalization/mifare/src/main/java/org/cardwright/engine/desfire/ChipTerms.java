package org.cardwright.engine.desfire;

import java.util.OptionalInt;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.Rights;
import org.cardwright.profiles.desfire.TransactionMacFile;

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

    /** Keys in memory, under the layout's messaging. */
    static KeyHolder holder(DesfireLayout.Messaging messaging, CardKeys keys) {
        return messaging == DesfireLayout.Messaging.EV2 ? ClearKeys.ev2(keys) : new ClearKeys(keys);
    }

    public static Access access(DesfireFile file) {
        return access(file.mode(), file.rights());
    }

    private static Access access(DesfireFile.Mode fileMode, Rights rights) {
        CommMode mode =
                switch (fileMode) {
                    case PLAIN -> CommMode.PLAIN;
                    case MACED -> CommMode.MACED;
                    case ENCIPHERED -> CommMode.ENCIPHERED;
                };
        return new Access(
                mode,
                rights.read(),
                rights.write(),
                rights.readWrite(),
                rights.change(),
                rights.additional().stream().map(Rights::bits).toList());
    }

    /** Whether the file gets its rights only after its content: a locked one must, and creation takes just one set. */
    static boolean getsRightsLater(DesfireFile file) {
        return file.isLockedOnceWritten() || !file.rights().additional().isEmpty();
    }

    /** What such a file has until then: key 0 alone, and a MAC at least, so that no garbled content is locked in. */
    static Access provisionalAccess(DesfireFile file) {
        return new Access(
                file.mode() == DesfireFile.Mode.ENCIPHERED ? CommMode.ENCIPHERED : CommMode.MACED,
                0,
                0,
                Access.NEVER,
                0);
    }

    static FileSettings settings(TransactionMacFile file) {
        return new FileSettings.TransactionMac(
                access(file.mode(), file.rights()), file.key().master().version());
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

    static boolean matchesProvisionally(DesfireFile file, FileSettings found) {
        return getsRightsLater(file)
                && found.access().equals(provisionalAccess(file))
                && matches(file, found.with(access(file)));
    }

    static KeySettings keySettings(Application application) {
        return new KeySettings(
                application.settings(),
                application.algorithm(),
                application.keys().size());
    }
}
