package org.cardwright.station.window.line;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.HeadStatus;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** One reader, to be read from across the room: a colour, a sign and a word, then the reason and what to do. */
final class Tile extends VBox {
    private static final Texts TEXTS = Texts.of(Tile.class);
    private static final Message NOTHING = Message.verbatim("");

    private static final Face WAITING =
            new Face(Tone.NEUTRAL, Feather.CREDIT_CARD, TEXTS.get("tile.waiting"), NOTHING, TEXTS.get("tile.present"));

    private record Face(Tone tone, Ikon icon, Message word, Message fact, Message advice) {}

    private final Label reader = Ui.styled(new Label(), "tile-reader");
    private final FontIcon icon = new FontIcon();
    private final Label word = Ui.styled(new Label("", icon), "tile-word");
    private final Label fact = Ui.styled(new Label(), "tile-fact");
    private final Label advice = Ui.styled(new Label(), "tile-advice");
    private @Nullable Face shown;

    Tile() {
        getStyleClass().add("tile");
        setMinSize(0, 0);
        setPrefSize(1, 1);
        word.setMinHeight(USE_PREF_SIZE);
        getChildren().addAll(List.of(reader, word, fact, advice));
    }

    void show(String name, HeadStatus head, LineStatus.State line) {
        reader.setText(name);
        Face face = faceOf(head, line);
        if (!face.equals(shown)) {
            shown = face;
            face.tone().paint(this);
            icon.setIconCode(face.icon());
            word.setText(Language.text(face.word()));
            fact.setText(Language.text(face.fact()));
            advice.setText(Language.text(face.advice()));
            setAccessibleText(String.join(". ", name, word.getText(), fact.getText(), advice.getText()));
        }
    }

    private static Face faceOf(HeadStatus head, LineStatus.State line) {
        Message trouble = head.trouble().orElse(NOTHING);
        boolean takesCards = line == LineStatus.State.RUNNING || line == LineStatus.State.HELD;
        return switch (head.phase()) {
            case WRITING ->
                new Face(Tone.INFO, Feather.EDIT_3, TEXTS.get("tile.writing"), NOTHING, TEXTS.get("tile.leave"));
            case HELD -> new Face(Tone.WARNING, Feather.CLOCK, TEXTS.get("tile.held"), NOTHING, trouble);
            case OFFLINE -> new Face(Tone.WARNING, Feather.SLASH, TEXTS.get("tile.offline"), NOTHING, trouble);
            case WAITING -> takesCards ? head.last().map(Tile::faceOf).orElse(WAITING) : atRest(head, line);
        };
    }

    /** No tile stays green while cards are not being read, or a blank laid on it would pass for a good one. */
    private static Face atRest(HeadStatus head, LineStatus.State line) {
        Optional<Face> last = head.last().map(Tile::faceOf);
        return last.filter(face -> face.tone() == Tone.BAD)
                .orElseGet(() -> new Face(
                        Tone.NEUTRAL,
                        line.hasEnded() ? Feather.FLAG : Feather.PAUSE,
                        line.hasEnded() ? TEXTS.get("tile.ended") : TEXTS.get("tile.paused"),
                        last.map(face -> TEXTS.get("tile.last", face.word())).orElse(NOTHING),
                        last.map(Face::fact).orElse(NOTHING)));
    }

    /** A verdict stays until the next card, since the reader cannot tell whether anyone has seen it. */
    private static Face faceOf(Outcome outcome) {
        Message next = TEXTS.get("tile.next");
        if (outcome instanceof Outcome.Encoded card) {
            return new Face(
                    Tone.GOOD, Feather.CHECK, TEXTS.get("tile.good"), TEXTS.get("tile.serial", card.serial()), next);
        }
        if (outcome instanceof Outcome.AlreadyDone card) {
            return new Face(
                    Tone.GOOD,
                    Feather.CHECK_SQUARE,
                    TEXTS.get("tile.done"),
                    TEXTS.get("tile.serial", card.serial()),
                    next);
        }
        if (outcome instanceof Outcome.Rejected card) {
            return new Face(
                    Tone.BAD,
                    Feather.X,
                    TEXTS.get("tile.rejected"),
                    card.reason().title(),
                    card.reason().remedy());
        }
        return new Face(
                Tone.WARNING,
                Feather.ROTATE_CCW,
                TEXTS.get("tile.pulled"),
                TEXTS.get("tile.unfinished"),
                TEXTS.get("tile.again"));
    }
}
