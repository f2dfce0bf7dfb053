package org.cardwright.station.window.ceremonies;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.cardwright.ceremony.plan.ExportBlocks;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** A verified record, at the end of its ceremony or later. */
final class RecordView {
    private static final Texts TEXTS = Texts.of(RecordView.class);

    private RecordView() {}

    static Node ending(Workspace workspace, Agenda agenda, Ceremony ceremony) {
        VBox body = Ui.column();
        if (agenda.failure != null) {
            body.getChildren().add(Banner.of(Tone.BAD, agenda.failure));
        }
        ceremony.record()
                .ifPresentOrElse(
                        record -> {
                            FlowPane papers = papers(workspace, record);
                            if (ceremony.changedBackup()) {
                                papers.getChildren().add(CeremonyPapers.backupButton(workspace));
                                body.getChildren().add(Banner.of(Tone.WARNING, TEXTS.get("record.copyBackup")));
                            }
                            body.getChildren()
                                    .add(
                                            0,
                                            Banner.of(
                                                    tone(record.ending()),
                                                    record.closing().text()));
                            body.getChildren().addAll(List.of(papers, Ui.grow(Ui.box(Ui.scroll(facts(record))))));
                        },
                        () -> body.getChildren().add(Banner.of(Tone.WARNING, TEXTS.get("record.later"))));
        return Ui.page(
                TEXTS.get("record.title"),
                ceremony.script().title(),
                body,
                Ui.primary(TEXTS.get("record.done"), Feather.CHECK, () -> {
                    agenda.clear();
                    agenda.redraw.run();
                }));
    }

    static void dialog(Workspace workspace, CeremonyRecord record) {
        workspace
                .dialogs()
                .show(
                        TEXTS.get("record.title"),
                        Ui.column(
                                Banner.of(Tone.GOOD, TEXTS.get("record.verified")),
                                papers(workspace, record),
                                facts(record)));
    }

    static Tone tone(Ending ending) {
        return switch (ending) {
            case COMPLETED -> Tone.GOOD;
            case CANCELLED, INTERRUPTED -> Tone.WARNING;
            case FAILED -> Tone.BAD;
        };
    }

    private static Form facts(CeremonyRecord record) {
        Form facts = new Form()
                .fact(
                        Fact.CEREMONY.title(),
                        record.id() + ": " + record.opening().text())
                .fact(
                        Fact.OUTCOME.title(),
                        record.rehearsal()
                                ? TEXTS.get(
                                        "record.inRehearsal", record.ending().title())
                                : record.ending().title())
                .fact(TEXTS.get("record.digest"), Ui.digest(record.digest()))
                .fact(Fact.SIGNER.title(), Ui.digest(record.signer()))
                .fact(Fact.VAULT.title(), record.opening().fact(Fact.VAULT))
                .fact(
                        TEXTS.get("room.people"),
                        record.all(Event.SEATED).stream()
                                .map(entry -> entry.person() + " (" + entry.text() + ")")
                                .collect(Collectors.joining(", ")));
        record.all(Event.EXCEPTION).forEach(entry -> facts.fact(TEXTS.get("record.exception"), entry.text()));
        record.all(Event.KEY)
                .forEach(entry ->
                        facts.fact(entry.fact(Fact.KEY), entry.fact(Fact.CHECK_VALUES) + " · " + entry.text()));
        return facts;
    }

    private static FlowPane papers(Workspace workspace, CeremonyRecord record) {
        String name = "ceremony-" + record.id().replaceAll("[^0-9A-Za-z-]", "");
        FlowPane papers = new FlowPane(
                12,
                8,
                CeremonyPapers.buttons(workspace, name, record::pdf),
                CeremonyPapers.saveButton(
                        workspace,
                        TEXTS.get("record.saveTranscript"),
                        name + ".jsonl",
                        out -> Files.copy(record.file(), out)));
        if (record.ending() == Ending.COMPLETED
                && record.opening().fact(Fact.KIND).equals(ExportBlocks.KIND)) {
            papers.getChildren()
                    .add(CeremonyPapers.saveButton(
                            workspace,
                            TEXTS.get("record.saveBlocks"),
                            CeremonyArchive.KEY_BLOCKS,
                            out -> Files.copy(record.file().resolveSibling(CeremonyArchive.KEY_BLOCKS), out)));
        }
        return papers;
    }
}
