package org.cardwright.engine.desfire;

import java.util.Locale;
import java.util.Optional;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.profiles.desfire.Rights;

/** What was read from a card, in the words that profiles use for the same things. */
final class ProfileTerms {
    private ProfileTerms() {}

    static String file(int number, FileSettings settings) {
        Access access = settings.access();
        Rights rights = new Rights(
                access.read(),
                access.write(),
                access.readWrite(),
                access.change(),
                access.additional().stream()
                        .map(set -> new Rights(set >> 12, set >> 8 & 0xF, set >> 4 & 0xF, set & 0xF))
                        .toList());
        return "%02X, %s, %s, %s"
                .formatted(number, extent(settings), access.mode().name().toLowerCase(Locale.ROOT), rights);
    }

    static String level(int aid, Optional<KeySettings> settings) {
        return "AID %06X".formatted(aid)
                + settings.map(known -> ", settings %02X, %s"
                                .formatted(known.flags(), known.algorithm().id()))
                        .orElse("");
    }

    private static String extent(FileSettings settings) {
        if (settings instanceof FileSettings.Unknown unknown) {
            return unknown.known().map(ProfileTerms::extent).orElse("unknown type") + ", unknown settings "
                    + unknown.answer();
        }
        if (settings instanceof FileSettings.TransactionMac mac) {
            return "transaction-mac, key version " + mac.keyVersion();
        }
        if (settings instanceof FileSettings.Data data) {
            return (data.backup() ? "backup, " : "standard, ") + data.size() + " B";
        }
        if (settings instanceof FileSettings.Records records) {
            return (records.cyclic() ? "cyclic, " : "linear, ") + records.created() + " × " + records.recordSize()
                    + " B";
        }
        FileSettings.Value value = (FileSettings.Value) settings;
        return "value, " + value.lower() + ".." + value.upper();
    }
}
