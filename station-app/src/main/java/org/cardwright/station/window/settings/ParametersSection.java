package org.cardwright.station.window.settings;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.calypso.StructureSheet;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The registrar's values for each profile, and the way to add a profile of one's own. */
public final class ParametersSection implements Screen {
    private static final Texts TEXTS = Texts.of(ParametersSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "profiles",
            TEXTS.get("profiles.title"),
            Feather.FILE_TEXT,
            Set.of(Role.ADMINISTRATOR),
            ParametersSection::new);

    private final Workspace workspace;
    private final Station station;
    private final ComboBox<Profile> profile = Ui.choice(List.of(), Profile::name);
    private final Map<String, Supplier<String>> typed = new LinkedHashMap<>();
    private final VBox rows = new VBox(14);
    private final HBox state = Ui.row();
    private final Banner problem = new Banner();
    private final HBox buttons = Ui.row();
    private Map<String, String> shownValues = Map.of();

    private ParametersSection(Workspace workspace) {
        this.workspace = workspace;
        this.station = workspace.station();
    }

    @Override
    public Node content() {
        profile.setPrefWidth(240);
        profile.valueProperty().addListener((property, old, chosen) -> show());
        buttons.getChildren()
                .addAll(List.of(
                        Ui.button(TEXTS.get("profiles.check"), Feather.SEARCH, this::check),
                        Ui.button(TEXTS.get("profiles.install"), Feather.UPLOAD, this::install),
                        Ui.primary(TEXTS.get("profiles.save"), Feather.CHECK, this::save)));
        ScrollPane scroll = Ui.grow(Ui.scroll(Ui.box(rows)));
        scroll.setPrefHeight(0);
        return Ui.column(
                Ui.row(Ui.named(profile, TEXTS.get("profiles.profile")), state, Ui.spacer(), buttons), problem, scroll);
    }

    @Override
    public void shown() {
        load(profile.getValue() == null ? "" : profile.getValue().name());
    }

    @Override
    public boolean hasUnsavedChanges() {
        return !typedValues().equals(shownValues);
    }

    private Map<String, String> typedValues() {
        Map<String, String> values = new LinkedHashMap<>();
        typed.forEach((name, value) -> values.put(name, value.get()));
        return values;
    }

    private void load(String chosen) {
        workspace.tasks().run(() -> station.profiles().all(), all -> {
            profile.getItems().setAll(all);
            profile.getSelectionModel()
                    .select(Math.max(0, all.stream().map(Profile::name).toList().indexOf(chosen)));
            show();
        });
    }

    private void show() {
        typed.clear();
        problem.clear();
        rows.getChildren().clear();
        Profile chosen = profile.getValue();
        if (chosen == null) {
            return;
        }
        Map<String, String> values = station.home().settings().parametersOf(chosen);
        List<Parameter> unset = station.isRehearsal() ? List.of() : chosen.unsetParameters(values);
        state.getChildren()
                .setAll(List.of(
                        unset.isEmpty()
                                ? Ui.badge(Tone.GOOD, TEXTS.get("profiles.complete"))
                                : Ui.badge(Tone.WARNING, TEXTS.get("profiles.incomplete", unset.size()))));
        HBox head = Ui.row(Ui.heading(chosen.title()), Ui.spacer());
        if (chosen.chip() == Chip.CALYPSO) {
            head.getChildren().add(Ui.button(TEXTS.get("profiles.sheet"), Feather.DOWNLOAD, () -> saveSheet(chosen)));
        }
        rows.getChildren().add(head);
        if (!station.isRehearsal() && chosen.parameters().stream().anyMatch(Parameter::optional)) {
            rows.getChildren().add(Ui.muted(TEXTS.get("profiles.aboutOptional")));
        }
        chosen.parameters().stream()
                .sorted(Comparator.comparing(parameter -> !parameter.isUnset() || parameter.optional()))
                .forEach(parameter -> rows.getChildren()
                        .add(row(parameter, values.getOrDefault(parameter.name(), ""), unset.contains(parameter))));
        shownValues = typedValues();
    }

    private HBox row(Parameter parameter, String value, boolean needed) {
        Message fallback = parameter
                .defaultValue()
                .map(preset -> TEXTS.get("profiles.default", preset))
                .or(() -> parameter
                        .example()
                        .filter(example -> station.isRehearsal())
                        .map(example -> TEXTS.get("profiles.example", example)))
                .orElse(TEXTS.get("profiles.unset"));
        Control control = control(parameter, value, fallback);
        control.setId("parameter-" + parameter.name());
        control.setAccessibleText(parameter.name());
        control.setMinWidth(300);
        control.setMaxWidth(300);
        HBox name = Ui.row(
                Ui.code(parameter.name()), Ui.styled(Ui.muted(parameter.type().expectation()), "hint"));
        if (needed) {
            name.getChildren().add(Ui.badge(Tone.WARNING, TEXTS.get("profiles.needed")));
        } else if (!station.isRehearsal() && parameter.isUnset() && value.isEmpty()) {
            name.getChildren().add(Ui.badge(Tone.NEUTRAL, TEXTS.get("profiles.optional")));
        }
        return Ui.row(Ui.grow(new VBox(2, name, Ui.label(parameter.description()))), control);
    }

    private Control control(Parameter parameter, String value, Message fallback) {
        if (parameter.type().choices().isEmpty()) {
            TextField field = new TextField(value);
            field.setPromptText(Language.text(fallback));
            typed.put(parameter.name(), field::getText);
            return field;
        }
        ComboBox<String> choice = Ui.choice(
                Stream.concat(Stream.of(""), parameter.type().choices().stream())
                        .toList(),
                item -> item.isEmpty() ? fallback : item);
        choice.setValue(value);
        typed.put(parameter.name(), choice::getValue);
        return choice;
    }

    private void save() {
        Profile chosen = profile.getValue();
        Map<String, String> values = typedValues();
        ProfileChanges changes = new ProfileChanges(station);
        Tasks.submit(buttons, problem, () -> () -> changes.changes(chosen, values), changed -> {
            if (changed.isEmpty()) {
                problem.show(Tone.NEUTRAL, TEXTS.get("profiles.unchanged"));
                return;
            }
            String list = changed.entrySet().stream()
                    .map(change -> change.getKey() + " = "
                            + (change.getValue().isEmpty()
                                    ? Language.text(TEXTS.get("profiles.unset"))
                                    : change.getValue()))
                    .collect(Collectors.joining("\n"));
            SettingsScreen.agree(
                    workspace,
                    TEXTS.get("profiles.setting", chosen.name(), "\n" + list),
                    both -> changes.setParameters(both, chosen, changed),
                    this::show);
        });
    }

    private void saveSheet(Profile chosen) {
        Locale locale = Language.locale();
        workspace
                .files()
                .save(
                        TEXTS.get("profiles.sheet"),
                        chosen.name() + "-sheet.pdf",
                        file -> workspace
                                .tasks()
                                .act(
                                        () -> DurableFiles.replace(
                                                file,
                                                StructureSheet.of(
                                                                station.profiles()
                                                                        .bind(chosen),
                                                                station.isRehearsal(),
                                                                locale)::writeTo),
                                        () -> workspace.dialogs().notice(TEXTS.get("profiles.sheetSaved", file))));
    }

    private void check() {
        Profile chosen = profile.getValue();
        workspace
                .tasks()
                .run(
                        () -> ProfileFindings.check(station, chosen.source()),
                        check -> workspace
                                .dialogs()
                                .show(TEXTS.get("profiles.checked", chosen.name()), ProfileFindings.of(check)));
    }

    private void install() {
        workspace.files().open(TEXTS.get("profiles.install"), List.of("yaml", "yml"), this::review);
    }

    /** Whoever asks for a profile sees its warnings first. */
    private void review(Path file) {
        Message title = TEXTS.get("profiles.checked", file.getFileName());
        Dialogs dialogs = workspace.dialogs();
        workspace.tasks().run(() -> ProfileFindings.check(station, Profiles.source(file)), check -> {
            Node findings = ProfileFindings.of(check);
            if (check.profile().isPresent()) {
                dialogs.form(
                        title, findings, TEXTS.get("profiles.ask"), () -> check.profile()::orElseThrow, this::approve);
            } else {
                dialogs.show(title, findings);
            }
        });
    }

    private void approve(Profile read) {
        boolean known =
                profile.getItems().stream().anyMatch(other -> other.name().equals(read.name()));
        Message what = known
                ? TEXTS.get("profiles.replacing", read.name(), read.title(), read.digest())
                : TEXTS.get("profiles.installing", read.name(), read.title(), read.digest());
        SettingsScreen.agree(
                workspace, what, both -> new ProfileChanges(station).install(both, read), () -> load(read.name()));
    }
}
