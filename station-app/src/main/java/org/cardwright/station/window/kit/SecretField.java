package org.cardwright.station.window.kit;

import java.nio.CharBuffer;
import java.util.Arrays;
import javafx.event.Event;
import javafx.scene.AccessibleRole;
import javafx.scene.control.TextField;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.cardwright.common.Secret;

/** A field whose characters live in one wipeable array and cannot be cut, copied or brought back by undo. */
public final class SecretField extends TextField {
    private static final int CAPACITY = 1024;
    private static final String MASK = "•";

    private final char[] typed = new char[CAPACITY];
    private final boolean masked;
    private Runnable onEdit = () -> {};
    private int length;

    /** Shows dots; the toolkit never holds the characters together. */
    public SecretField() {
        this(true);
    }

    private SecretField(boolean masked) {
        this.masked = masked;
        getStyleClass().add("code");
        setAccessibleRole(AccessibleRole.PASSWORD_FIELD);
        addEventFilter(ContextMenuEvent.ANY, Event::consume);
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            boolean history = key.isShortcutDown() && (key.getCode() == KeyCode.Z || key.getCode() == KeyCode.Y);
            if (history || key.getCode() == KeyCode.UNDO) {
                key.consume();
            }
        });
        sceneProperty().addListener((property, old, scene) -> {
            if (scene == null) {
                clear();
            }
        });
    }

    /** Shows what is typed, for a long share. To draw it the toolkit makes copies, which cannot be wiped. */
    public static SecretField readable() {
        return new SecretField(false);
    }

    /** Runs after each change, for a check that follows the typing. */
    public void onEdit(Runnable action) {
        onEdit = action;
    }

    /** The content in UTF-8, for the caller to wipe. The field keeps it. */
    public Secret peek() {
        return Secret.ofChars(CharBuffer.wrap(typed, 0, length));
    }

    /** As {@link #peek}, and wipes the field. */
    public Secret take() {
        Secret secret = peek();
        clear();
        return secret;
    }

    @Override
    public void replaceText(int start, int end, String text) {
        String added = text.replaceAll("\\p{Cntrl}", "");
        int grown = length - (end - start) + added.length();
        if (grown > CAPACITY) {
            return;
        }
        System.arraycopy(typed, end, typed, start + added.length(), length - end);
        added.getChars(0, added.length(), typed, start);
        Arrays.fill(typed, grown, CAPACITY, '\0');
        length = grown;
        super.replaceText(start, end, masked ? MASK.repeat(added.length()) : added);
        onEdit.run();
    }

    @Override
    public void clear() {
        Arrays.fill(typed, '\0');
        length = 0;
        setText("");
    }

    @Override
    public void copy() {
        // Nothing of a secret reaches the clipboard.
    }

    @Override
    public void cut() {
        // Nothing of a secret reaches the clipboard.
    }
}
