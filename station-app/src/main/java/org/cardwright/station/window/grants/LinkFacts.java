package org.cardwright.station.window.grants;

import java.nio.charset.StandardCharsets;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.grants.LinkStatus;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ui;

/** How a link is described, on the Status screen and in Settings. */
final class LinkFacts {
    private static final Texts TEXTS = Texts.of(LinkFacts.class);

    private LinkFacts() {}

    static Message title(LinkStatus link) {
        return TEXTS.get("link.role." + link.role().id());
    }

    static Form of(LinkStatus link) {
        Form form = new Form()
                .fact(title(link), Ui.code(link.terms().authority()))
                .fact(TEXTS.get("link.kind"), link.kind().title());
        LinkTerms.Broker broker = link.terms().broker();
        if (broker != null) {
            form.fact(TEXTS.get("link.broker"), Ui.code(broker.url()))
                    .fact(TEXTS.get("link.user"), Ui.code(link.terms().station()))
                    .fact(TEXTS.get("link.queue"), Ui.code(link.queue()))
                    .fact(
                            TEXTS.get("link.clock"),
                            link.clockDifference()
                                    .<Object>map(ahead -> "%+d s".formatted(ahead.toSeconds()))
                                    .orElse("–"));
        }
        return form.fact(
                        TEXTS.get("link.lastContact"),
                        link.lastContact().<Object>map(time -> time).orElse(TEXTS.get("link.never")))
                .fact(TEXTS.get("link.keys"), keys(link.terms().keysByGrant()))
                .fact(
                        TEXTS.get("link.lists"),
                        TEXTS.get(
                                "link.listVersions",
                                link.listVersions().get(RevocationKind.MEDIA),
                                link.listVersions().get(RevocationKind.SAMS)));
    }

    static Message keys(boolean byGrant) {
        return TEXTS.get(byGrant ? "link.keysByGrant" : "link.ownKeys");
    }

    /** For a code or a password that goes on as a string. Wipes the field. */
    static String text(SecretField field) {
        try (Secret typed = field.take()) {
            return new String(typed.expose(), StandardCharsets.UTF_8);
        }
    }
}
