package org.cardwright.station.window.kit;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Controls and layouts in the window's one style. Text given as an {@code Object} goes through {@link Language#text}. */
public final class Ui {
    private static final double GAP = 12;

    private Ui() {}

    /** A screen's frame: its title, a line about it, its main actions on the right, and a body that takes the rest. */
    public static VBox page(Message title, Message about, Node body, Node... actions) {
        VBox words = new VBox(2, styled(label(title), "page-title"), muted(about));
        HBox head = row(grow(words));
        head.getChildren().addAll(actions);
        return styled(new VBox(16, head, grow(body)), "page");
    }

    /** A boxed group with a heading. */
    public static VBox panel(Object heading, Node... content) {
        VBox panel = box(content);
        panel.getChildren().add(0, heading(heading));
        return panel;
    }

    /** A boxed group. */
    public static VBox box(Node... content) {
        return styled(column(content), "panel");
    }

    public static VBox column(Node... nodes) {
        return new VBox(GAP, nodes);
    }

    public static HBox row(Node... nodes) {
        HBox row = new HBox(GAP, nodes);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** Side by side, equally wide and equally tall. */
    public static HBox sideBySide(Region... regions) {
        for (Region region : regions) {
            region.setPrefWidth(1);
            region.setMinWidth(0);
            grow(region);
        }
        return new HBox(16, regions);
    }

    /** Lets the node take the spare room of its row or column. */
    public static <T extends Node> T grow(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    public static Region spacer() {
        return grow(new Region());
    }

    /** Scrolls up and down only. */
    public static ScrollPane scroll(Node content) {
        ScrollPane scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return scroll;
    }

    /** Wraps, and is never cut short. */
    public static Label label(@Nullable Object text) {
        Label label = new Label(Language.text(text));
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Label heading(Object text) {
        return styled(label(text), "heading");
    }

    public static Label muted(Object text) {
        return styled(label(text), Styles.TEXT_MUTED);
    }

    /** Monospaced, for a UID, a digest or a check value. */
    public static Label code(@Nullable Object text) {
        return styled(label(text), "code");
    }

    /** A digest in groups, to be read aloud or copied by hand. */
    public static Label digest(Object hex) {
        return code(hex.toString().replaceAll("(.{8})(?!$)", "$1 "));
    }

    /** A state in a word or two, with its icon. */
    public static Label badge(Tone tone, Object text) {
        Label badge = styled(new Label(Language.text(text), new FontIcon(tone.icon())), "badge");
        badge.setMinWidth(Region.USE_PREF_SIZE);
        tone.paint(badge);
        return badge;
    }

    /** A large number over its caption. The caller keeps {@code value} to update it. */
    public static VBox figure(Label value, Message caption) {
        return new VBox(styled(value, "figure"), muted(caption));
    }

    /** What stands in an area that has nothing to show yet. */
    public static VBox placeholder(Ikon icon, Message text, Node... actions) {
        VBox placeholder = styled(column(new FontIcon(icon), muted(text)), "empty-area");
        placeholder.getChildren().addAll(actions);
        return placeholder;
    }

    /** Its id is the message's key with dashes for dots, so a test finds {@code line.start} as {@code #line-start}. */
    public static Button button(Message text, @Nullable Ikon icon, Runnable action) {
        Button button = new Button(Language.text(text), icon == null ? null : new FontIcon(icon));
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return named(button, text);
    }

    /** The one button that a screen leads to. */
    public static Button primary(Message text, @Nullable Ikon icon, Runnable action) {
        return styled(button(text, icon, action), Styles.ACCENT);
    }

    /** A button for what cannot be undone. */
    public static Button danger(Message text, @Nullable Ikon icon, Runnable action) {
        return styled(button(text, icon, action), Styles.DANGER, Styles.BUTTON_OUTLINED);
    }

    public static CheckBox check(Message text, boolean selected) {
        CheckBox box = new CheckBox(Language.text(text));
        box.setMnemonicParsing(false);
        box.setSelected(selected);
        return named(box, text);
    }

    /** A drop-down list with its first item chosen. */
    public static <T> ComboBox<T> choice(List<T> items, Function<T, Object> wording) {
        ComboBox<T> choice = new ComboBox<>(FXCollections.observableArrayList(items));
        choice.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : Language.text(wording.apply(item));
            }

            @Override
            public T fromString(String text) {
                return choice.getValue();
            }
        });
        choice.getSelectionModel().selectFirst();
        return choice;
    }

    /** The number in a field that {@link Form#field} has named, or a refusal that says what would fit. */
    public static int number(TextField field, int least, int most) {
        String digits = field.getText().strip();
        if (!digits.matches("[0-9]{1,9}") || Integer.parseInt(digits) < least || Integer.parseInt(digits) > most) {
            field.requestFocus();
            throw Texts.of(Ui.class).badInput("number.range", field.getAccessibleText(), least, most);
        }
        return Integer.parseInt(digits);
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static <T extends Node> T styled(T node, String... styleClasses) {
        node.getStyleClass().addAll(styleClasses);
        return node;
    }

    /** Names a control after a message, for screen readers and for tests. */
    public static <T extends Node> T named(T node, Message name) {
        node.setId(name.key().replace('.', '-'));
        node.setAccessibleText(Language.text(name));
        return node;
    }
}
