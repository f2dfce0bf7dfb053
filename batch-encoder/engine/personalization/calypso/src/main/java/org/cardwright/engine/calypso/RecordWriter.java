package org.cardwright.engine.calypso;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.calypso.Access;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.FileImage;
import org.cardwright.profiles.calypso.FileType;
import org.jspecify.annotations.Nullable;

/** Brings the selected application's files to their images, in as many issuer sessions as the card's buffer demands. */
final class RecordWriter implements AutoCloseable {
    private final CalypsoCard card;
    private final SamC1 sam;
    private @Nullable SecureSession session;

    RecordWriter(CalypsoCard card, SamC1 sam) {
        this.card = card;
        this.sam = sam;
    }

    /** Writes only what differs, and commits it. */
    void write(List<FileImage> files) throws CardException {
        // Reading first keeps those answers out of the sessions, whose every byte must also travel to the SAM.
        Map<FileImage, List<Integer>> stale = new LinkedHashMap<>();
        for (FileImage file : files) {
            if (file.file().writable()) {
                stale.put(file, file.file().access().get(0) == Access.ALWAYS ? differing(card, file) : all(file));
            }
        }
        for (Map.Entry<FileImage, List<Integer>> file : stale.entrySet()) {
            write(file.getKey(), file.getValue());
        }
        commit();
    }

    /** The indexes of the records that are not as the image has them. */
    static List<Integer> differing(CalypsoCard card, FileImage image) throws CardException {
        CalypsoFile file = image.file();
        List<Bytes> found = card.readRecords(file.sfi(), file.records(), file.size());
        return all(image).stream()
                .filter(index -> !found.get(index)
                        .equals(Bytes.of(image.records().get(index).bytes())))
                .toList();
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }

    private void write(FileImage image, List<Integer> stale) throws CardException {
        CalypsoFile file = image.file();
        if (file.type() != FileType.CYCLIC) {
            for (int index : stale) {
                withRoomFor(file)
                        .updateRecord(
                                file.sfi(),
                                index + 1,
                                image.records().get(index).bytes());
            }
        } else if (!stale.isEmpty()) {
            // Older records cannot be addressed for writing: they are pushed out, oldest first.
            for (int index = file.records() - 1; index >= 0; index--) {
                withRoomFor(file)
                        .appendRecord(file.sfi(), image.records().get(index).bytes());
            }
        }
    }

    private SecureSession withRoomFor(CalypsoFile file) throws CardException {
        if (session == null || !session.hasRoomFor(file.size())) {
            commit();
            session = card.openSession(sam, KeyRole.ISSUER);
        }
        return session;
    }

    private void commit() throws CardException {
        if (session != null) {
            session.commit();
            session = null;
        }
    }

    private static List<Integer> all(FileImage image) {
        return IntStream.range(0, image.records().size()).boxed().toList();
    }
}
