package org.cardwright.profiles.desfire;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.field.RecordData;

/**
 * A file with its content.
 *
 * @param content one item for a data or value file; a record file's records, newest first, which may be none
 */
public record FileImage(DesfireFile file, List<RecordData> content) {

    /** The whole content of a data file. */
    public byte[] data() {
        return content.get(0).bytes();
    }

    /** The content of a value file. */
    public int value() {
        return ByteBuffer.wrap(data()).getInt();
    }

    List<CardView.Section> view() {
        if (!file.type().hasRecords() || content.isEmpty()) {
            List<CardView.Field> fields =
                    content.isEmpty() ? List.of() : content.get(0).view();
            return List.of(new CardView.Section(file.name(), file.describe(), fields));
        }
        return IntStream.range(0, content.size())
                .mapToObj(i -> new CardView.Section(
                        file.name() + "[" + (i + 1) + "]",
                        i == 0 ? file.describe() : "",
                        content.get(i).view()))
                .toList();
    }
}
