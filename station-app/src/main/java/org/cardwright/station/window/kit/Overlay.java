package org.cardwright.station.window.kit;

import java.util.List;
import javafx.animation.PauseTransition;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Message;

/**
 * Lays dialogs and passing notices over the window's content. They are part of the one window, so they work in kiosk
 * mode and the lock covers them.
 */
public final class Overlay extends StackPane {
    private static final int NOTICE_SECONDS = 6;

    private final StackPane layers = new StackPane(new Region());
    private final Banner notice = Ui.styled(new Banner(), "notice");
    private final PauseTransition noticeTimer = new PauseTransition(javafx.util.Duration.seconds(NOTICE_SECONDS));

    public Overlay() {
        notice.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        notice.setMouseTransparent(true);
        setAlignment(notice, Pos.BOTTOM_CENTER);
        setMargin(notice, new Insets(24));
        noticeTimer.setOnFinished(event -> notice.clear());
        getChildren().addAll(List.of(layers, notice));
    }

    public void setContent(Node content) {
        layers.getChildren().set(0, content);
        enableTopLayer();
    }

    /** Puts the keyboard in the uppermost dialog, or else in the content. */
    public void focusTop() {
        focusFirst(layers.getChildren().get(layers.getChildren().size() - 1));
    }

    public void clearNotice() {
        notice.clear();
    }

    void notice(Tone tone, Message message) {
        notice.show(tone, message);
        noticeTimer.playFromStart();
    }

    /** Shows a dialog, and gives the way to close it. */
    Runnable open(Region dialog, Runnable onEscape) {
        Node focused = getScene() == null ? null : getScene().getFocusOwner();
        dialog.setMaxHeight(USE_PREF_SIZE);
        StackPane scrim = Ui.styled(new StackPane(dialog), "scrim");
        scrim.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                onEscape.run();
                key.consume();
            }
        });
        layers.getChildren().add(scrim);
        enableTopLayer();
        focusFirst(dialog);
        return () -> {
            if (layers.getChildren().remove(scrim)) {
                enableTopLayer();
                if (focused != null) {
                    focused.requestFocus();
                }
            }
        };
    }

    /** Puts the keyboard on the first control inside that takes it. */
    public static boolean focusFirst(Node node) {
        if (!node.isVisible() || node.isDisabled()) {
            return false;
        }
        if (node instanceof ScrollPane scroll) {
            // The content joins the scene only once the pane has its skin.
            scroll.applyCss();
            return focusFirst(scroll.getContent());
        }
        if (node.isFocusTraversable()) {
            node.requestFocus();
            return true;
        }
        return node instanceof Pane pane && pane.getChildren().stream().anyMatch(Overlay::focusFirst);
    }

    private void enableTopLayer() {
        List<Node> all = layers.getChildren();
        for (int layer = 0; layer < all.size(); layer++) {
            all.get(layer).setDisable(layer < all.size() - 1);
        }
    }
}
