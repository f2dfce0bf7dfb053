package org.cardwright.station.window.results;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.cardwright.engine.report.SystemLog;
import org.cardwright.station.window.kit.FileDialogs;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The end of the system log, with a filter. */
final class LogSection implements Screen {
    private static final Texts TEXTS = Texts.of(LogSection.class);
    private static final int LINES = 20_000;

    private final Workspace workspace;
    private final Tasks tasks;
    private final FileDialogs files;
    private final TextField filter = Ui.named(new TextField(), TEXTS.get("log.filter"));
    private final ListView<String> list = Ui.styled(new ListView<>(), "code", "log");
    private List<String> lines = List.of();

    LogSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
        this.files = workspace.files();
    }

    @Override
    public Node content() {
        filter.setPromptText(filter.getAccessibleText());
        filter.textProperty().addListener((property, old, text) -> show());
        list.setPlaceholder(Ui.muted(TEXTS.get("log.none")));
        return Ui.column(
                Ui.row(
                        Ui.grow(filter),
                        Ui.button(TEXTS.get("log.refresh"), Feather.REFRESH_CW, this::shown),
                        Ui.button(TEXTS.get("log.save"), Feather.DOWNLOAD, this::save)),
                Ui.grow(list));
    }

    @Override
    public void shown() {
        tasks.run(() -> SystemLog.tail(workspace.actor(), workspace.station().home(), LINES), found -> {
            lines = found;
            show();
        });
    }

    private void show() {
        String wanted = filter.getText().toLowerCase(Locale.ROOT);
        list.getItems()
                .setAll(lines.stream()
                        .filter(line -> line.toLowerCase(Locale.ROOT).contains(wanted))
                        .toList());
        list.scrollTo(list.getItems().size());
    }

    private void save() {
        byte[] text = String.join("\n", list.getItems()).getBytes(StandardCharsets.UTF_8);
        files.save(
                TEXTS.get("log.save"),
                "system-log.txt",
                file -> tasks.act(
                        () -> DurableFiles.replace(file, out -> out.write(text)),
                        () -> workspace.dialogs().notice(TEXTS.get("report.saved", file))));
    }
}
