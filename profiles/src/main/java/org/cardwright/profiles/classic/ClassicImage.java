package org.cardwright.profiles.classic;

import java.util.List;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;

/** The end state of one Classic card; also what was read from one, to be shown. */
public record ClassicImage(ClassicLayout layout, List<SectorImage> sectors) implements CardImage {
    @Override
    public CardView view() {
        return new CardView(sectors.stream().map(SectorImage::view).toList());
    }
}
