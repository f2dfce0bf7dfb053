package org.cardwright.profiles.classic;

import org.cardwright.profiles.CardView;
import org.cardwright.profiles.field.RecordData;

/** A sector with its content. */
public record SectorImage(Sector sector, RecordData content) {
    CardView.Section view() {
        return new CardView.Section(sector.name(), sector.describe(), content.view());
    }
}
