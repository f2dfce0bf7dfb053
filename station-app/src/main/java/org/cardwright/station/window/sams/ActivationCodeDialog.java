package org.cardwright.station.window.sams;

import javafx.scene.control.TextField;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.cipurse.StationSam;
import org.cardwright.engine.order.Values;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Shows two people the activation code of a CIPURSE SAM that this station made. */
final class ActivationCodeDialog {
    private static final Texts TEXTS = Texts.of(ActivationCodeDialog.class);

    private final Workspace workspace;

    ActivationCodeDialog(Workspace workspace) {
        this.workspace = workspace;
    }

    void open() {
        TextField csn = new TextField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("code.title"),
                        new Form().field(TEXTS.get("code.csn"), csn).hint(TEXTS.get("code.hint")),
                        TEXTS.get("code.next"),
                        () -> {
                            String typed = csn.getText();
                            return () -> Values.uid(typed);
                        },
                        this::reveal);
    }

    private void reveal(Uid csn) {
        workspace.withSecondPerson(
                TEXTS.get("code.reveal", csn),
                second -> {
                    try (Secret code =
                            new StationSam(workspace.station()).activationCode(workspace.actor(), second, csn)) {
                        return Bytes.hex(code.expose());
                    }
                },
                code -> workspace
                        .dialogs()
                        .show(
                                TEXTS.get("code.title"),
                                Ui.column(Ui.code(code), Ui.muted(TEXTS.get("code.handOver", csn)))));
    }
}
