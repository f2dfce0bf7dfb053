package org.cardwright.station.window.kit;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.cardwright.common.Message;
import org.kordamp.ikonli.javafx.FontIcon;

/** A message across a screen or a dialog. It takes no room until it has something to say. */
public final class Banner extends HBox {
    private final FontIcon icon = new FontIcon();
    private final Label text = Ui.label("");

    public Banner() {
        getStyleClass().add("banner");
        text.setMaxWidth(Double.MAX_VALUE);
        clear();
    }

    public static Banner of(Tone tone, Object message, Node... actions) {
        Banner banner = new Banner();
        banner.show(tone, message, actions);
        return banner;
    }

    public void show(Tone tone, Object message, Node... actions) {
        tone.paint(this);
        icon.setIconCode(tone.icon());
        text.setText(Language.text(message));
        getChildren().setAll(icon, Ui.grow(text));
        getChildren().addAll(actions);
        Ui.show(this, true);
    }

    /** Fits the last argument of {@link Tasks#run(Callable, Consumer, Consumer)}. */
    public void fail(Message problem) {
        show(Tone.BAD, problem);
    }

    public void clear() {
        text.setText("");
        Ui.show(this, false);
    }
}
