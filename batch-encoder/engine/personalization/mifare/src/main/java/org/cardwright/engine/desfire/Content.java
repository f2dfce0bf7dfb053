package org.cardwright.engine.desfire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.Access.Operation;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.desfire.FileImage;

/** Reads any file in the form that an image has: one item for data or a value, and records newest first. */
final class Content {
    private Content() {}

    /** Who may read it: key numbers, or {@link Access#FREE}. */
    static List<Integer> readers(FileSettings settings) {
        if (settings instanceof FileSettings.Unknown unknown) {
            return unknown.known().map(Content::readers).orElse(List.of());
        }
        if (settings instanceof FileSettings.Value value) {
            return value.freeGetValue() ? List.of(Access.FREE) : value.access().grantors(Operation.USE_VALUE);
        }
        boolean empty = settings instanceof FileSettings.Records records && records.present() == 0;
        return empty ? List.of(Access.FREE) : settings.access().grantors(Operation.READ);
    }

    static List<Bytes> read(Desfire card, int file, FileSettings settings) throws CardException {
        if (settings instanceof FileSettings.Unknown unknown) {
            return unknown.known().isPresent()
                    ? read(card, file, unknown.known().get())
                    : List.of();
        }
        if (settings instanceof FileSettings.TransactionMac) {
            return List.of(Bytes.of(card.files().read(file, settings.access(), 0, FileSettings.TransactionMac.SIZE)));
        }
        if (settings instanceof FileSettings.Data data) {
            return List.of(Bytes.of(card.files().readAll(file, data)));
        }
        if (settings instanceof FileSettings.Records records) {
            List<Bytes> newestFirst = new ArrayList<>();
            for (int age = 0; age < records.present(); age++) {
                newestFirst.add(Bytes.of(card.files().readRecord(file, records, age)));
            }
            return newestFirst;
        }
        int value = card.files().value(file, settings.access());
        return List.of(Bytes.of(ByteBuffer.allocate(Integer.BYTES).putInt(value).array()));
    }

    static List<Bytes> wanted(FileImage image) {
        return image.content().stream().map(item -> Bytes.of(item.bytes())).toList();
    }

    /** What the file holds as soon as it is created. */
    static List<Bytes> created(FileImage image) {
        return switch (image.file().type()) {
            case STANDARD, BACKUP -> List.of(Bytes.of(new byte[image.file().size()]));
            case VALUE -> wanted(image);
            case LINEAR, CYCLIC -> List.of();
        };
    }
}
