package org.cardwright.station.window.kit;

import javafx.scene.Node;

/**
 * A page of the window, or a section of Status or Settings. It is built when first opened, and built anew when the
 * language or the signed-in person changes, so state that must outlive that belongs in {@link Workspace#shared}.
 * Everything here runs on the JavaFX thread: I/O goes through {@link Tasks}.
 */
public interface Screen {
    /** Asked for once. */
    Node content();

    /** The screen has come into view: refresh it, and start to watch what it shows. */
    default void shown() {}

    /** Another screen or the lock has covered it, or it is being dropped: stop watching, and clear any secret. */
    default void hidden() {}

    /** Whether something was typed here that leaving would lose. */
    default boolean hasUnsavedChanges() {
        return false;
    }
}
