package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;

/** The end state of one DESFire card; also what was read from one, to be shown. */
public record DesfireImage(DesfireLayout layout, List<ApplicationImage> applications) implements CardImage {
    @Override
    public CardView view() {
        List<CardView.Section> sections = new ArrayList<>();
        layout.cardLevel().ifPresent(card -> sections.add(keys("PICC", 0, card.settings(), List.of(card.masterKey()))));
        if (!layout.configuration().equals(CardConfiguration.FACTORY)) {
            sections.add(layout.configuration().view());
        }
        for (ApplicationImage image : applications) {
            Application application = image.application();
            sections.add(keys(application.name(), application.aid(), application.settings(), application.keys()));
            image.files().forEach(file -> sections.addAll(file.view()));
            application.transactionMac().ifPresent(file -> sections.add(file.view()));
        }
        return new CardView(sections);
    }

    private static CardView.Section keys(String name, int aid, int settings, List<DesfireKey> keys) {
        return new CardView.Section(
                name,
                "AID %06X, settings %02X".formatted(aid, settings),
                keys.stream()
                        .map(key -> CardView.Field.of(
                                "key " + key.number(), key.slot().describe()))
                        .toList());
    }
}
