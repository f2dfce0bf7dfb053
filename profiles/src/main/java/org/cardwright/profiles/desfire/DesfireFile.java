package org.cardwright.profiles.desfire;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * A file of an application.
 *
 * @param fields of the whole file, of one record, or of the value as four bytes, high byte first
 * @param records how many records the file is created with; a cyclic file keeps one fewer. Zero for other types
 * @param value present for a value file
 * @param wanted whether a card gets this file
 */
public record DesfireFile(
        String name,
        int number,
        OptionalInt isoId,
        Type type,
        Mode mode,
        Rights rights,
        RecordLayout fields,
        int records,
        Optional<ValueSettings> value,
        Predicate<CardData> wanted) {
    /** The five types of file. */
    public enum Type {
        STANDARD,
        BACKUP,
        VALUE,
        LINEAR,
        CYCLIC;

        public boolean hasRecords() {
            return this == LINEAR || this == CYCLIC;
        }
    }

    /** How the file's content travels. */
    public enum Mode {
        PLAIN,
        MACED,
        ENCIPHERED
    }

    /** The limits and options of a value file. */
    public record ValueSettings(int lower, int upper, boolean limitedCredit, boolean freeRead) {}

    /** Of a data file, or of one record. */
    public int size() {
        return fields.size();
    }

    /** It has content that its rights let nobody write, so it gets those rights only after the content. */
    public boolean isLockedOnceWritten() {
        return value.isEmpty() && fields.hasValues() && !rights.writable();
    }

    /** The settings in a line, in the profile's words. */
    public String describe() {
        String extent = value.map(limits -> limits.lower() + ".." + limits.upper())
                .orElseGet(() -> (type.hasRecords() ? records + " × " : "") + size() + " B");
        return "%02X, %s, %s, %s, %s".formatted(number, YamlNode.word(type), extent, YamlNode.word(mode), rights);
    }

    FileImage image(CardData card) {
        return new FileImage(this, type.hasRecords() && !fields.hasValues() ? List.of() : List.of(fields.fill(card)));
    }
}
