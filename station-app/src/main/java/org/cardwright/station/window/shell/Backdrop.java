package org.cardwright.station.window.shell;

import java.util.Locale;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Product;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The backdrop of all that comes before the screens: first start, opening and the lock. */
public final class Backdrop {
    private static final Texts TEXTS = Texts.of(Backdrop.class);

    private Backdrop() {}

    /** The product's name over some content. */
    public static VBox around(Node... content) {
        VBox backdrop = Ui.styled(new VBox(brand()), "backdrop");
        backdrop.getChildren().addAll(content);
        return backdrop;
    }

    /** A white box of this width, for the middle of a backdrop. */
    public static VBox card(double width, Message title, Node... content) {
        VBox card = Ui.styled(new VBox(Ui.styled(Ui.label(title), "sheet-title")), "sheet");
        card.getChildren().addAll(content);
        card.setStyle("-fx-max-width: " + width);
        return card;
    }

    /** One button for each language, each in its own words. */
    public static HBox languages(Consumer<Language> chosen) {
        HBox row = Ui.styled(Ui.row(), "languages");
        row.setAlignment(Pos.CENTER);
        for (Language language : Language.values()) {
            Button button = Ui.button(Message.verbatim(language.ownName()), null, () -> chosen.accept(language));
            button.setId("language-" + language.name().toLowerCase(Locale.ROOT));
            button.pseudoClassStateChanged(NavigationBar.CURRENT, language == Language.current());
            row.getChildren().add(button);
        }
        return row;
    }

    static Label brand() {
        return Ui.styled(new Label(Product.NAME, new FontIcon(Feather.CREDIT_CARD)), "brand");
    }

    /** Puts the rehearsal's mark above the content, where the home is one. */
    static Region marked(Home home, Node content) {
        BorderPane frame = new BorderPane(content);
        if (home.isRehearsal()) {
            frame.setTop(Ui.styled(new Label(Language.text(TEXTS.get("rehearsal"))), "rehearsal-mark"));
        }
        return frame;
    }
}
