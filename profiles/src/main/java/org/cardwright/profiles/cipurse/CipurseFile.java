package org.cardwright.profiles.cipurse;

import java.util.Collections;
import java.util.List;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/**
 * An elementary file.
 *
 * @param records 1 for a binary file
 * @param fields of the binary file, or of each record
 */
public record CipurseFile(
        String name,
        int fid,
        int sfid,
        Content content,
        boolean transactional,
        int records,
        RecordLayout fields,
        Rules rules) {
    private static final int TRANSACTIONAL = 0x10;

    /** The type of a file, with what else that type needs. */
    public sealed interface Content permits Data, Purse, SamKeys, ActivationCode {}

    /** Typed fields. A cyclic file leaves the line empty. */
    public enum Data implements Content {
        BINARY,
        LINEAR,
        CYCLIC
    }

    /** A SAM's key file, whose number is its SFID. */
    public record SamKeys(List<SamKeyEntry> entries) implements Content {}

    /** The binary file that holds a SAM's password. */
    public record ActivationCode(KeySlot slot) implements Content {}

    public int size() {
        return fields.size();
    }

    public boolean isBinary() {
        return content == Data.BINARY || content instanceof ActivationCode;
    }

    /** Whether it holds secrets, which no command reads. */
    public boolean isSecret() {
        return content instanceof SamKeys || content instanceof ActivationCode;
    }

    public int descriptor() {
        if (content instanceof Purse) {
            return transactional ? 0x1F : 0x1E;
        }
        if (content instanceof SamKeys) {
            return 0x21;
        }
        return (isBinary() ? 0x01 : content == Data.LINEAR ? 0x02 : 0x06) | (transactional ? TRANSACTIONAL : 0);
    }

    FileImage image(CardData card) {
        RecordData first = content instanceof Purse purse
                ? fields.decode(purse.firstRecord().toArray())
                : fields.fill(card);
        return new FileImage(this, Collections.nCopies(isSecret() || content == Data.CYCLIC ? 0 : records, first));
    }

    String describe() {
        String extent = isBinary() ? size() + " bytes" : records + " x " + size() + " bytes";
        return "FID %04X, SFID %d, %s%s, %s".formatted(fid, sfid, extent, transactional ? ", transactions" : "", rules);
    }
}
