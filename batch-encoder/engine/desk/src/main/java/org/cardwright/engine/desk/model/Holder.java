package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Bytes;

/**
 * Whose card it is. In a request, a part left empty stays as the card has it.
 *
 * @param category one of the scheme's, such as {@code general}, {@code student} or {@code staff}
 * @param until when the category lapses
 * @param staffData the issuer's own content for a staff card
 */
public record Holder(
        String name,
        String document,
        String phone,
        Optional<LocalDate> birth,
        String category,
        Optional<LocalDate> until,
        Bytes staffData) {
    public static final String GENERAL = "general";
    public static final String PERSONALIZED = "personalized";
    public static final String STAFF = "staff";
    public static final Holder NONE = new Holder("", "", "", Optional.empty(), "", Optional.empty(), Bytes.EMPTY);

    /** The parts that a scheme may keep. */
    public enum Part {
        NAME,
        DOCUMENT,
        PHONE,
        BIRTH,
        CATEGORY,
        UNTIL,
        STAFF_DATA
    }

    public static Holder named(String name) {
        return NONE.withName(name);
    }

    Holder withName(String other) {
        return new Holder(other, document, phone, birth, category, until, staffData);
    }

    public Holder withDocument(String other) {
        return new Holder(name, other, phone, birth, category, until, staffData);
    }

    public Holder withPhone(String other) {
        return new Holder(name, document, other, birth, category, until, staffData);
    }

    public Holder withBirth(LocalDate other) {
        return new Holder(name, document, phone, Optional.of(other), category, until, staffData);
    }

    public Holder withCategory(String other, Optional<LocalDate> lapses) {
        return new Holder(name, document, phone, birth, other, lapses, staffData);
    }

    /** The parts that have a value. */
    public Set<Part> given() {
        Set<Part> given = EnumSet.noneOf(Part.class);
        Map.of(
                        Part.NAME, !name.isEmpty(),
                        Part.DOCUMENT, !document.isEmpty(),
                        Part.PHONE, !phone.isEmpty(),
                        Part.BIRTH, birth.isPresent(),
                        Part.CATEGORY, !category.isEmpty(),
                        Part.UNTIL, until.isPresent(),
                        Part.STAFF_DATA, staffData.length() > 0)
                .forEach((part, present) -> {
                    if (present) {
                        given.add(part);
                    }
                });
        return given;
    }

    /** This holder, with the card's present one filling what is empty. A new category brings its own end. */
    public Holder over(Holder present) {
        boolean sameCategory = category.isEmpty() || category.equalsIgnoreCase(present.category);
        return new Holder(
                name.isEmpty() ? present.name : name,
                document.isEmpty() ? present.document : document,
                phone.isEmpty() ? present.phone : phone,
                birth.or(present::birth),
                category.isEmpty() ? present.category : category,
                sameCategory ? until.or(present::until) : until,
                staffData.length() == 0 ? present.staffData : staffData);
    }

    @Override
    public String toString() {
        return "Holder[" + category + "]";
    }
}
