package org.cardwright.profiles.cipurse;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.field.RecordData;

/**
 * A file with its content.
 *
 * @param records one item for a binary file; none for an empty or a secret one
 */
public record FileImage(CipurseFile file, List<RecordData> records) {
    CardView.Section view() {
        List<CardView.Field> fields = new ArrayList<>();
        if (file.content() instanceof CipurseFile.SamKeys keys) {
            keys.entries()
                    .forEach(key -> fields.add(CardView.Field.of("key %04X".formatted(key.keyId()), key.describe())));
        }
        for (int i = 0; i < records.size(); i++) {
            String prefix = records.size() == 1 ? "" : "[" + (i + 1) + "].";
            for (CardView.Field field : view(records.get(i))) {
                fields.add(new CardView.Field(prefix + field.name(), field.text(), field.hex(), field.personal()));
            }
        }
        return new CardView.Section(file.name(), file.describe(), fields);
    }

    private List<CardView.Field> view(RecordData record) {
        if (file.content() instanceof Purse purse) {
            byte[] bytes = record.bytes();
            return List.of(
                    new CardView.Field(file.name(), Purse.format(purse.valueInRecord(bytes)), Bytes.hex(bytes), false));
        }
        return record.view();
    }
}
