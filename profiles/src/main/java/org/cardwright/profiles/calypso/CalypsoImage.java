package org.cardwright.profiles.calypso;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;

/** The end state of one Calypso card. */
public record CalypsoImage(List<Directory> directories) implements CardImage {
    /** One application with its files' content. */
    public record Directory(CalypsoApplication application, List<FileImage> files) {
        /** The directory's section, with these descriptions of keys 1 to 3 and further facts, and then its files'. */
        public List<CardView.Section> view(List<String> keys, List<CardView.Field> facts) {
            List<CardView.Field> fields = new ArrayList<>();
            keys.forEach(key -> fields.add(CardView.Field.of("key " + (fields.size() + 1), key)));
            fields.addAll(facts);
            String detail = "AID %s, LID %04X".formatted(application.aid(), application.lid());
            return Stream.concat(
                            Stream.of(new CardView.Section(application.name(), detail, fields)),
                            files.stream().flatMap(file -> file.view().stream()))
                    .toList();
        }
    }

    @Override
    public CardView view() {
        List<CardView.Section> sections = new ArrayList<>();
        for (Directory directory : directories) {
            sections.addAll(directory.view(
                    directory.application().keys().stream().map(CalypsoKey::id).toList(), List.of()));
        }
        return new CardView(sections);
    }
}
