package org.cardwright.station.window.ceremonies;

import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;

/** Someone types a share, a component or a PIN, and sees at once whether it is right. */
final class TypingTurn {
    private static final Texts TEXTS = Texts.of(TypingTurn.class);

    private final Ceremony ceremony;
    private final CeremonyRoom room;
    private final ScriptStep step;
    private final SecretField secret;
    private final SecretField proof;
    private final TextField envelope = new TextField();
    private final Banner verdict = new Banner();
    private final Button accept;

    TypingTurn(Ceremony ceremony, CeremonyRoom room) {
        this.ceremony = ceremony;
        this.room = room;
        step = ceremony.step();
        boolean pin = step.kind() == ScriptStep.Kind.TYPE_PIN;
        secret = pin ? new SecretField() : SecretField.readable();
        proof = pin ? new SecretField() : SecretField.readable();
        accept = Ui.primary(TEXTS.get("type.accept"), Feather.CHECK, this::accept);
    }

    Node content() {
        Form form = new Form();
        VBox content = Ui.column();
        if (step.kind() == ScriptStep.Kind.TYPE_PIN) {
            form.field(TEXTS.get("type.pin"), secret).field(TEXTS.get("type.again"), proof);
        } else if (step.kind() == ScriptStep.Kind.TYPE_SECTOR_KEY) {
            form.field(TEXTS.get("type.sectorKey"), secret).field(TEXTS.get("type.again"), proof);
        } else {
            // A share in groups needs the panel's whole width.
            content.getChildren()
                    .addAll(List.of(Ui.named(secret, TEXTS.get("type.secret")), Ui.muted(TEXTS.get("type.hint"))));
        }
        if (step.kind() == ScriptStep.Kind.TYPE_COMPONENT) {
            form.field(TEXTS.get("type.checkValue"), proof);
        }
        if (step.asksEnvelope()) {
            form.field(TEXTS.get("type.envelope"), envelope).hint(TEXTS.get("type.envelopeHint"));
        }
        form.setMaxWidth(520);
        HBox buttons = Ui.row(accept);
        if (step.kind() == ScriptStep.Kind.TYPE_BACK) {
            buttons.getChildren()
                    .add(Ui.button(
                            TEXTS.get("type.retake"),
                            Feather.ARROW_LEFT,
                            () -> room.submit(() -> ceremony::retakeSheet)));
        }
        content.getChildren().addAll(List.of(form, verdict, buttons));
        accept.setDefaultButton(true);
        secret.onEdit(this::judge);
        proof.onEdit(this::judge);
        judge();
        return content;
    }

    private void judge() {
        try (Typed typed = typed()) {
            int count = Typing.count(typed.secret());
            boolean awaitsProof = proof.getScene() != null && proof.getLength() == 0;
            boolean begun = count >= Math.max(1, step.length()) && !awaitsProof;
            Optional<Message> fault = begun ? ceremony.faultIn(typed) : Optional.empty();
            if (begun) {
                verdict.show(fault.isEmpty() ? Tone.GOOD : Tone.BAD, fault.orElse(TEXTS.get("type.good")));
            } else if (step.length() > 0) {
                verdict.show(
                        Tone.NEUTRAL,
                        count < step.length() ? TEXTS.get("type.count", count, step.length()) : nextField());
            } else {
                verdict.clear();
            }
            accept.setDisable(!begun || fault.isPresent());
        }
    }

    private Message nextField() {
        return step.kind() == ScriptStep.Kind.TYPE_SECTOR_KEY
                ? TEXTS.get("type.nowAgain")
                : TEXTS.get("type.nowCheckValue");
    }

    private void accept() {
        room.submit(() -> {
            Typed typed = typed();
            String number = envelope.getText();
            return () -> {
                try (typed) {
                    ceremony.enter(typed, number);
                }
            };
        });
    }

    private Typed typed() {
        return new Typed(characters(secret), characters(proof));
    }

    private static char[] characters(SecretField field) {
        try (Secret typed = field.peek()) {
            return typed.lendChars(char[]::clone);
        }
    }
}
