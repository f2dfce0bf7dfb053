package org.cardwright.station.window.kit;

import java.util.Locale;
import javafx.scene.Node;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** How a state is shown. Each tone has an icon of its own, so colour is never the only signal. */
public enum Tone {
    NEUTRAL(Feather.CIRCLE),
    INFO(Feather.INFO),
    GOOD(Feather.CHECK_CIRCLE),
    WARNING(Feather.ALERT_TRIANGLE),
    BAD(Feather.X_OCTAGON);

    private static final String STYLE_PREFIX = "tone-";

    @SuppressWarnings("ImmutableEnumChecker") // every Ikon is itself an enum constant
    private final Ikon icon;

    Tone(Ikon icon) {
        this.icon = icon;
    }

    public Ikon icon() {
        return icon;
    }

    /** Gives the node this tone's colours, in place of any other's. */
    public void paint(Node node) {
        String style = STYLE_PREFIX + name().toLowerCase(Locale.ROOT);
        if (!node.getStyleClass().contains(style)) {
            node.getStyleClass().removeIf(other -> other.startsWith(STYLE_PREFIX));
            node.getStyleClass().add(style);
        }
    }
}
