package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A button that picks a file, and the name of the one picked. */
final class FileField extends HBox {
    private static final Texts TEXTS = Texts.of(FileField.class);

    private @Nullable Path file;

    FileField(Workspace workspace, Message button, String... endings) {
        Label name = Ui.muted(TEXTS.get("field.noFile"));
        Button choose = Ui.button(
                button,
                Feather.FOLDER,
                () -> workspace.files().open(button, List.of(endings), chosen -> {
                    file = chosen;
                    name.setText(String.valueOf(chosen.getFileName()));
                }));
        getChildren().add(Ui.row(choose, name));
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    Path required() {
        return file().orElseThrow(() -> TEXTS.badInput("field.fileNeeded"));
    }
}
