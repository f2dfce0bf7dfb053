package org.cardwright.profiles.calypso;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/**
 * An elementary file.
 *
 * @param access by command group, from group 0 up
 * @param fields of one record
 */
public record CalypsoFile(
        String name,
        int lid,
        int sfi,
        FileType type,
        int records,
        List<Access> access,
        RecordLayout fields,
        Presence presence) {
    private static final int UPDATE = 1;
    private static final int APPEND = 3;

    /** Of one record. */
    public int size() {
        return fields.size();
    }

    /** False for a file that only its maker or the card itself can fill. */
    public boolean writable() {
        return access.get(type == FileType.CYCLIC ? APPEND : UPDATE) != Access.NEVER;
    }

    /** The fields' values go into the first record, and the others are blank. */
    FileImage image(CardData card) {
        List<RecordData> content = new ArrayList<>(Collections.nCopies(records, fields.blank()));
        content.set(0, fields.fill(card));
        return new FileImage(this, List.copyOf(content));
    }
}
