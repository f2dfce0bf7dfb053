package org.cardwright.profiles.cipurse;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;

/** The end state of one CIPURSE card or SAM; also what was read from one, to be shown. */
public record CipurseImage(List<FolderImage> folders) implements CardImage {
    /** A folder, with those of its files whose content is known. */
    public record FolderImage(Folder folder, List<FileImage> files) {}

    public List<FolderImage> applications() {
        return folders.stream().filter(image -> !image.folder().isMaster()).toList();
    }

    @Override
    public CardView view() {
        List<CardView.Section> sections = new ArrayList<>();
        for (FolderImage image : folders) {
            Folder folder = image.folder();
            sections.add(new CardView.Section(
                    folder.name(),
                    folder.describe(),
                    folder.keys().stream()
                            .map(key -> CardView.Field.of(
                                    "key " + key.number(), key.slot().describe()))
                            .toList()));
            image.files().forEach(file -> sections.add(file.view()));
        }
        return new CardView(sections);
    }
}
