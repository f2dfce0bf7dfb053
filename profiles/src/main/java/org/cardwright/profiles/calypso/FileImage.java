package org.cardwright.profiles.calypso;

import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.yaml.YamlNode;

/** A file with all its records, of which the first is a cyclic file's newest. */
public record FileImage(CalypsoFile file, List<RecordData> records) {
    public static FileImage of(CalypsoFile file, List<Bytes> records) {
        return new FileImage(
                file,
                records.stream()
                        .map(record -> file.fields().decode(record.toArray()))
                        .toList());
    }

    /** The first record, and every other one that holds anything. */
    List<CardView.Section> view() {
        String detail = "LID %04X, SFI %02X, %s, %d × %d bytes"
                .formatted(file.lid(), file.sfi(), YamlNode.word(file.type()), file.records(), file.size());
        return IntStream.range(0, records.size())
                .filter(i -> i == 0 || !records.get(i).isAllZeros())
                .mapToObj(i -> new CardView.Section(
                        records.size() == 1 ? file.name() : file.name() + "[" + (i + 1) + "]",
                        i == 0 ? detail : "",
                        records.get(i).view()))
                .toList();
    }
}
