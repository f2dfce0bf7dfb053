package org.cardwright.station.window.sams;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The Status screen's box: which SAMs are attached, and what their latest use found. It talks to none of them. */
public final class SamsStatus implements Screen {
    private static final Texts TEXTS = Texts.of(SamsStatus.class);
    public static final ScreenEntry ENTRY =
            new ScreenEntry("sams", TEXTS.get("title"), Feather.CPU, ScreenEntry.EVERYONE, SamsStatus::new);

    private record Seen(List<AttachedSam> sams, List<Message> warnings) {}

    private final VBox list = new VBox(8);
    private final Poller<Seen> poller;

    private SamsStatus(Workspace workspace) {
        poller = new Poller<>(
                workspace,
                () -> {
                    StationSams sams = StationSams.of(workspace.station());
                    return new Seen(sams.attached(), sams.warnings());
                },
                this::show);
    }

    @Override
    public Node content() {
        return list;
    }

    @Override
    public void shown() {
        poller.start();
    }

    @Override
    public void hidden() {
        poller.stop();
    }

    private void show(Seen seen) {
        Stream<Node> sams = seen.sams().stream()
                .map(sam -> Ui.row(
                        Ui.code(sam.serial()), Ui.label(sam.chip().title()), Ui.spacer(), Ui.muted(sam.place())));
        Stream<Node> warnings = seen.warnings().stream().map(warning -> Banner.of(Tone.WARNING, warning));
        list.getChildren()
                .setAll(
                        seen.sams().isEmpty()
                                ? List.of(Ui.muted(TEXTS.get("status.none")))
                                : Stream.concat(sams, warnings).toList());
    }
}
