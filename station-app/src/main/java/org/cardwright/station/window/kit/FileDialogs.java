package org.cardwright.station.window.kit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.Region;
import javafx.stage.FileChooser;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.jspecify.annotations.Nullable;

/** The only way from the window to files. Where the lock-down names folders, nothing outside them can be reached. */
public final class FileDialogs {
    private static final Texts TEXTS = Texts.of(FileDialogs.class);
    private static final int MOST_LISTED = 10_000;
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N} ._()-]{0,119}");

    private final Overlay overlay;
    private final Dialogs dialogs;
    private final Tasks tasks;
    private final Supplier<LockDown> lockDown;
    private @Nullable File lastFolder;

    public FileDialogs(Overlay overlay, Supplier<LockDown> lockDown) {
        this.overlay = overlay;
        this.dialogs = new Dialogs(overlay);
        this.tasks = new Tasks(dialogs);
        this.lockDown = lockDown;
    }

    /** Asks for a file with one of these endings, such as {@code csv}; none means any file. */
    public void open(Message title, List<String> endings, Consumer<Path> chosen) {
        LockDown.Folders folders = lockDown.get().folders();
        if (folders == null) {
            FileChooser chooser = chooser(title);
            if (!endings.isEmpty()) {
                List<String> patterns = endings.stream()
                        .flatMap(ending -> Stream.of("*." + ending, "*." + ending.toUpperCase(Locale.ROOT)))
                        .toList();
                chooser.getExtensionFilters()
                        .add(new FileChooser.ExtensionFilter(String.join(", ", endings), patterns));
            }
            pass(chooser.showOpenDialog(overlay.getScene().getWindow()), chosen);
        } else {
            Path folder = Path.of(folders.importFrom());
            tasks.run(() -> list(folder, endings), names -> pick(title, folder, names, chosen));
        }
    }

    public void save(Message title, String suggestedName, Consumer<Path> chosen) {
        LockDown.Folders folders = lockDown.get().folders();
        if (folders == null) {
            FileChooser chooser = chooser(title);
            chooser.setInitialFileName(suggestedName);
            pass(chooser.showSaveDialog(overlay.getScene().getWindow()), chosen);
            return;
        }
        TextField name = new TextField(suggestedName);
        Form form = new Form().field(TEXTS.get("file.name"), name).fact(TEXTS.get("file.folder"), folders.exportTo());
        dialogs.form(
                title,
                form,
                TEXTS.get("file.save"),
                () -> {
                    String typed = name.getText().strip();
                    return () -> newFile(Path.of(folders.exportTo()), typed);
                },
                chosen);
    }

    /** Lets a file be dropped on the region, unless files are confined to the lock-down's folders. */
    public void acceptDrops(Region target, Consumer<Path> dropped) {
        target.setOnDragOver(drag -> {
            if (lockDown.get().folders() == null
                    && drag.getDragboard().getFiles().size() == 1) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        target.setOnDragDropped(drag -> {
            drag.setDropCompleted(true);
            pass(drag.getDragboard().getFiles().get(0), dropped);
        });
    }

    private void pick(Message title, Path folder, List<String> names, Consumer<Path> chosen) {
        ListView<String> list = new ListView<>(FXCollections.observableArrayList(names));
        list.setId("file-list");
        list.setPrefHeight(260);
        list.setPlaceholder(Ui.muted(TEXTS.get("file.none")));
        list.getSelectionModel().selectFirst();
        dialogs.form(
                title,
                Ui.column(Ui.muted(TEXTS.get("file.from", folder)), list),
                TEXTS.get("file.open"),
                () -> {
                    String name = list.getSelectionModel().getSelectedItem();
                    if (name == null) {
                        throw TEXTS.badInput("file.none");
                    }
                    return () -> folder.resolve(name);
                },
                chosen);
    }

    /** Links are left out, since one could lead anywhere. */
    private static List<String> list(Path folder, List<String> endings) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> endings.isEmpty()
                            || endings.stream()
                                    .anyMatch(ending ->
                                            name.toLowerCase(Locale.ROOT).endsWith("." + ending)))
                    .limit(MOST_LISTED)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
    }

    private static Path newFile(Path folder, String name) {
        if (!PLAIN_NAME.matcher(name).matches()) {
            throw TEXTS.badInput("file.badName");
        }
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw TEXTS.badInput("file.exists", name);
        }
        return file;
    }

    private FileChooser chooser(Message title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(Language.text(title));
        chooser.setInitialDirectory(lastFolder != null && lastFolder.isDirectory() ? lastFolder : null);
        return chooser;
    }

    /** The desktop's dialog stays open through the idle lock, and what is chosen in it then is dropped. */
    private void pass(@Nullable File file, Consumer<Path> chosen) {
        if (file != null && overlay.getScene() != null) {
            lastFolder = file.getParentFile();
            chosen.accept(file.toPath());
        }
    }
}
