package org.cardwright.profiles;

import java.util.List;
import java.util.Optional;

/** A card's content decoded for people, whatever its chip: what a preview and {@code card read} show. */
public record CardView(List<Section> sections) {
    private static final String HIDDEN = "•••";

    /**
     * A file, a record, a sector or a set of keys.
     *
     * @param detail its settings in a line, in the profile's own words; may be empty
     */
    public record Section(String name, String detail, List<Field> fields) {
        public Section {
            fields = List.copyOf(fields);
        }
    }

    /**
     * One value.
     *
     * @param text decoded; empty when the field holds no value
     * @param personal holder data, which may be shown but never journalled or logged
     */
    public record Field(String name, String text, String hex, boolean personal) {
        /** A fact about the card that has no bytes of its own to show. */
        public static Field of(String name, String text) {
            return new Field(name, text, "", false);
        }

        @Override
        public String toString() {
            return name + "=" + (personal ? HIDDEN : text);
        }
    }

    public CardView {
        sections = List.copyOf(sections);
    }

    /** The same view with holder data hidden. */
    public CardView masked() {
        return new CardView(sections.stream()
                .map(section -> new Section(
                        section.name(),
                        section.detail(),
                        section.fields().stream()
                                .map(field -> field.personal() ? new Field(field.name(), HIDDEN, "", true) : field)
                                .toList()))
                .toList());
    }

    /** The first field of that name, in any section. */
    public Optional<Field> field(String name) {
        return sections.stream()
                .flatMap(section -> section.fields().stream())
                .filter(field -> field.name().equals(name))
                .findFirst();
    }
}
