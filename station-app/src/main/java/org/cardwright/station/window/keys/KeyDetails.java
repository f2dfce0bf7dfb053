package org.cardwright.station.window.keys;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.KeyRow;
import org.cardwright.station.window.ceremonies.CeremonyPapers;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** All that is known of one key. */
final class KeyDetails {
    private static final Texts TEXTS = Texts.of(KeyDetails.class);

    private KeyDetails() {}

    static void show(Workspace workspace, KeyRow row) {
        KeyRecord key = row.key();
        Form facts = new Form()
                .fact(TEXTS.get("keys.kind"), key.algorithm().id())
                .fact(TEXTS.get("keys.state"), state(row))
                .fact(TEXTS.get("keys.checkValue"), Ui.code(key.checkValue()))
                .fact(TEXTS.get("keys.origin"), key.origin().title())
                .fact(
                        TEXTS.get("keys.usage"),
                        TEXTS.get(
                                "keys.usageIs",
                                key.policy().purpose().title(),
                                key.policy().exportability().title(),
                                key.policy()))
                .fact(TEXTS.get("keys.backedUp"), backedUp(row))
                .fact(TEXTS.get("keys.profiles"), String.join(", ", row.profiles()));
        row.held()
                .ifPresent(held -> facts.fact(
                        TEXTS.get("keys.attributes"),
                        Ui.code(held.attributes().stream().map(Enum::name).collect(Collectors.joining(", ")))));
        if (key.tokenLabel() != null) {
            facts.fact(TEXTS.get("keys.tokenLabel"), key.tokenLabel());
        }
        VBox body = Ui.column(facts);
        if (key.origin().staysInToken()) {
            body.getChildren().add(Banner.of(Tone.INFO, TEXTS.get("keys.inToken")));
        }
        if (key.algorithm().isKeyPair() && row.held().isPresent()) {
            body.getChildren()
                    .add(CeremonyPapers.saveButton(
                            workspace,
                            TEXTS.get("keys.savePublic"),
                            key.id().toString().replaceAll("[/ ]", "-") + ".pem",
                            out -> out.write(new KeyList(workspace.station())
                                    .publicKeyPem(workspace.actor(), key.id())
                                    .getBytes(StandardCharsets.US_ASCII))));
        }
        workspace.dialogs().show(Message.verbatim(key.id().toString()), body);
    }

    static Node state(KeyRow row) {
        if (row.isMissing()) {
            return Ui.badge(Tone.BAD, TEXTS.get("keys.missing"));
        }
        Tone tone =
                switch (row.key().state()) {
                    case ACTIVE -> Tone.GOOD;
                    case SERVICE -> Tone.INFO;
                    case RETIRED -> Tone.WARNING;
                    case DESTROYED -> Tone.NEUTRAL;
                };
        return Ui.badge(tone, row.key().state().title());
    }

    static Message backedUp(KeyRow row) {
        if (row.key().origin().staysInToken()) {
            return TEXTS.get("keys.byHsm");
        }
        return row.backedUp() ? TEXTS.get("keys.yes") : TEXTS.get("keys.no");
    }
}
