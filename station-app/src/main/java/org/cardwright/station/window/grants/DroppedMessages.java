package org.cardwright.station.window.grants;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.ServerAudit;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Lists the messages that the authority did not act on, after checking the journal of a server beside the window. */
final class DroppedMessages {
    private static final Texts TEXTS = Texts.of(DroppedMessages.class);
    private static final int MOST_SHOWN = 1000;

    /** The latest drops of any number, and what else there is to say. */
    private static final class Findings {
        private static final Comparator<ServerAudit.Drop> BY_TIME = Comparator.comparing(ServerAudit.Drop::time);

        private final Queue<ServerAudit.Drop> latest = new PriorityQueue<>(BY_TIME);
        private long count;
        private Tone tone = Tone.GOOD;
        private Message server = TEXTS.get("drops.noServer");

        void add(ServerAudit.Drop drop) {
            count++;
            latest.add(drop);
            if (latest.size() > MOST_SHOWN) {
                latest.remove();
            }
        }
    }

    private final Workspace workspace;
    private final Banner verdict = new Banner();
    private final DataTable<ServerAudit.Drop> table = new DataTable<ServerAudit.Drop>(TEXTS.get("drops.about"))
            .column(TEXTS.get("drops.time"), 170, ServerAudit.Drop::time)
            .codeColumn(TEXTS.get("drops.sender"), 170, drop -> drop.sender().orElse("–"))
            .column(TEXTS.get("decide.reason"), 700, drop -> drop.reason().title());

    DroppedMessages(Workspace workspace) {
        this.workspace = workspace;
    }

    Node content() {
        Message title = TEXTS.get("drops.title");
        Button check = Ui.button(
                TEXTS.get("drops.check"),
                Feather.SHIELD,
                () -> workspace.tasks().runLong(title, this::find, this::show));
        table.setPrefHeight(0);
        return Ui.column(Ui.row(Ui.heading(title), Ui.spacer(), check), verdict, Ui.grow(table));
    }

    private Findings find(Progress progress) {
        Station station = workspace.station();
        ServerAudit audit = new ServerAudit(workspace.actor(), station.home());
        Findings found = new Findings();
        audit.forEachOwnDrop(station, found::add);
        if (audit.hasServerJournal()) {
            try {
                long entries = audit.checkServerJournal(station::openJournal, progress, found::add);
                found.server = TEXTS.get("drops.whole", Language.text(entries));
            } catch (Refusal refusal) {
                found.tone = refusal.kind() == Refusal.Kind.CHECK_FAILED ? Tone.BAD : Tone.WARNING;
                found.server = refusal.message();
            }
        }
        return found;
    }

    private void show(Findings found) {
        table.getItems()
                .setAll(found.latest.stream()
                        .sorted(Findings.BY_TIME.reversed())
                        .toList());
        table.setPlaceholder(Ui.muted(TEXTS.get("drops.none")));
        String count = Language.text(found.count);
        verdict.show(
                found.tone,
                found.count > MOST_SHOWN
                        ? TEXTS.get("drops.countInPart", found.server, count, Language.text(MOST_SHOWN))
                        : TEXTS.get("drops.count", found.server, count));
    }
}
