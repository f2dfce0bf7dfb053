package org.cardwright.station.window.kit;

import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;

/** The frame of every dialog: a title, a body that scrolls if it must, a place for a problem, and buttons. */
final class Sheet extends VBox {
    final Banner problem = new Banner();
    final HBox buttons = Ui.row();

    Sheet(Message title, Node body) {
        getStyleClass().add("sheet");
        buttons.setAlignment(Pos.CENTER_RIGHT);
        ScrollPane scroll = Ui.scroll(new StackPane(body));
        StackPane.setAlignment(body, Pos.CENTER_LEFT);
        // A scroll pane cannot tell how tall wrapped text will be, so it follows the body once that is laid out.
        scroll.getContent()
                .layoutBoundsProperty()
                .addListener((property, old, bounds) ->
                        Platform.runLater(() -> scroll.setPrefViewportHeight(Math.min(bounds.getHeight() + 1, 480))));
        scroll.setMinViewportHeight(1);
        scroll.setMinHeight(0);
        getChildren().addAll(Ui.styled(Ui.label(title), "sheet-title"), scroll, problem, buttons);
    }
}
