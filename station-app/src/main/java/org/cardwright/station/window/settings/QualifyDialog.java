package org.cardwright.station.window.settings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.qualify.Qualification;
import org.cardwright.engine.qualify.Qualifier;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Qualifies a reader with a spare card, asks before anything irreversible, and shows the report. */
final class QualifyDialog {
    private static final Texts TEXTS = Texts.of(QualifyDialog.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final double REPORT_HEIGHT = 340;

    private record Place(Message title, Supplier<CardReader> reader) {}

    private record Met(Place place, Qualifier.Spare spare) {}

    private final Workspace workspace;

    QualifyDialog(Workspace workspace) {
        this.workspace = workspace;
    }

    void open(List<AttachedReaders.Reader> readers) {
        List<Place> places = new ArrayList<>();
        for (AttachedReaders.Reader reader : readers) {
            places.add(new Place(Message.verbatim(reader.name()), () -> PcscReaders.open(reader.systemName())));
        }
        for (String chip : Qualifier.SIMULATED_CHIPS) {
            places.add(new Place(
                    TEXTS.get("qualify.simulated", chip), () -> Qualifier.simulatedReader(chip, Timing.FIELD)));
        }
        ComboBox<Place> place = Ui.choice(places, Place::title);
        place.getSelectionModel().selectFirst();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("qualify.title"),
                        Ui.column(
                                Ui.label(TEXTS.get("qualify.about")),
                                new Form().field(TEXTS.get("qualify.place"), place)),
                        TEXTS.get("qualify.start"),
                        () -> {
                            Place chosen = place.getValue();
                            return () -> meet(chosen);
                        },
                        this::ask);
    }

    private Met meet(Place place) {
        try (CardReader reader = place.reader().get()) {
            return new Met(place, qualifier().meet(workspace.actor(), reader, cardOn(reader)));
        }
    }

    private void ask(Met met) {
        Qualifier.Spare spare = met.spare();
        if (spare.irreversible().isEmpty()) {
            run(met, false);
            return;
        }
        CheckBox allow = Ui.check(TEXTS.get("qualify.allow", spare.uid()), false);
        workspace
                .dialogs()
                .ask(
                        TEXTS.get("qualify.title"),
                        Ui.column(Banner.of(Tone.WARNING, spare.irreversible().get()), allow),
                        TEXTS.get("qualify.start"),
                        allow::isSelected,
                        allowed -> run(met, allowed));
    }

    private void run(Met met, boolean irreversible) {
        workspace
                .tasks()
                .runLong(
                        TEXTS.get("qualify.running"),
                        progress -> {
                            try (CardReader reader = met.place().reader().get()) {
                                return qualifier()
                                        .run(
                                                workspace.actor(),
                                                reader,
                                                cardOn(reader),
                                                met.spare(),
                                                irreversible,
                                                progress);
                            }
                        },
                        report -> workspace.dialogs().showWide(TEXTS.get("qualify.title"), view(report)));
    }

    private Node view(Qualification report) {
        VBox lines = new VBox(8);
        report.findings().forEach(finding -> lines.getChildren().add(line(finding)));
        Form times = new Form();
        for (Qualification.CommandTime time : report.commands()) {
            times.fact(
                    time.command(),
                    TEXTS.get("qualify.time", time.exchanges(), time.meanMillis(), time.slowestMillis()));
        }
        ScrollPane scroll = Ui.scroll(Ui.column(lines, Ui.heading(TEXTS.get("qualify.times")), times));
        scroll.setPrefHeight(REPORT_HEIGHT);
        Button save = Ui.button(TEXTS.get("qualify.save"), Feather.SAVE, () -> save(report));
        return Ui.column(
                Banner.of(
                        report.passed() ? Tone.GOOD : Tone.BAD,
                        TEXTS.get(
                                "qualify.outcome",
                                report.summary(),
                                report.cardState().title()),
                        save),
                Ui.label(report.subject()),
                scroll);
    }

    private static Node line(Qualification.Finding finding) {
        Tone tone =
                switch (finding.verdict()) {
                    case HELD -> Tone.GOOD;
                    case BROKEN -> Tone.BAD;
                    case NOT_TRIED -> Tone.WARNING;
                };
        Label mark = Ui.badge(tone, finding.verdict().title());
        mark.setMinWidth(Region.USE_PREF_SIZE);
        VBox text = new VBox(Ui.label(finding.assumption()));
        finding.detail().ifPresent(detail -> text.getChildren().add(Ui.muted(detail)));
        return Ui.row(mark, text);
    }

    private void save(Qualification report) {
        workspace
                .files()
                .save(
                        TEXTS.get("qualify.save"),
                        report.fileName(),
                        file -> workspace.tasks().act(() -> report.writeTo(file), () -> {}));
    }

    private Qualifier qualifier() {
        return new Qualifier(workspace.station());
    }

    private static CardLink cardOn(CardReader reader) {
        return reader.awaitCard(TIMEOUT).orElseThrow(() -> TEXTS.notReady("qualify.noCard", reader.name()));
    }
}
