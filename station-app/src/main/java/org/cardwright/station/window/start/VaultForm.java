package org.cardwright.station.window.start;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.keys.internal.RehearsalKeyRemoval;
import org.cardwright.engine.keys.internal.TokenQualifier;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.hsm.pkcs11.Tokens;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.NewPassword;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.TokenReportView;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Chooses a production station's token, preparing a blank one if need be, or else a passphrase for its file vault. */
final class VaultForm {
    private static final Texts TEXTS = Texts.of(VaultForm.class);

    private final Dialogs dialogs;
    private final ComboBox<Boolean> hasToken = Ui.choice(
            List.of(true, false), token -> token ? TEXTS.get("vault.withToken") : TEXTS.get("vault.withoutToken"));
    private final TextField library = new TextField();
    private final TextField arguments = new TextField();
    private final ComboBox<VaultInfo> token = Ui.choice(List.of(), found -> found.label() + " · " + found.model());
    private final SecretField pin = new SecretField();
    private final Form tokenForm = new Form();
    private final Form fileForm = new Form();
    private final NewPassword passphrase =
            new NewPassword(fileForm, TEXTS.get("vault.passphrase"), TEXTS.get("vault.aboutPassphrase"));
    private final Banner problem = new Banner();
    private final HBox buttons = Ui.row();
    private String listedFrom = "";
    private @Nullable String listedWith;

    VaultForm(Dialogs dialogs) {
        this.dialogs = dialogs;
    }

    Node content() {
        buttons.getChildren()
                .addAll(List.of(
                        Ui.button(TEXTS.get("vault.find"), Feather.SEARCH, () -> find("")),
                        Ui.button(TEXTS.get("vault.prepare"), Feather.PLUS, this::prepare),
                        Ui.button(TokenReportView.TITLE, Feather.CPU, this::qualify)));
        arguments.setPromptText(Language.text(TEXTS.get("vault.aboutArguments")));
        token.setPromptText(Language.text(TEXTS.get("vault.findFirst")));
        tokenForm
                .field(TEXTS.get("vault.library"), library)
                .hint(TEXTS.get("vault.aboutLibrary"))
                .field(TEXTS.get("vault.arguments"), arguments)
                .fact("", buttons)
                .field(TEXTS.get("vault.token"), token)
                .field(TEXTS.get("vault.pin"), pin);
        Ui.show(fileForm, false);
        hasToken.valueProperty().addListener((property, old, chosen) -> {
            Ui.show(tokenForm, chosen);
            Ui.show(fileForm, !chosen);
            problem.clear();
        });
        return Ui.column(new Form().field(TEXTS.get("vault.kind"), hasToken), tokenForm, fileForm, problem);
    }

    /** Empty for the file vault. */
    Optional<TokenChoice> token() {
        if (hasToken.getValue() && (token.getValue() == null || pin.getLength() == 0)) {
            throw TEXTS.badInput("vault.incomplete");
        }
        return hasToken.getValue()
                ? Optional.of(new TokenChoice(listedFrom, token.getValue().label(), listedWith))
                : Optional.empty();
    }

    Secret takePin() {
        return hasToken.getValue() ? pin.take() : passphrase.take();
    }

    /** Asks first. The PIN must be typed again, since the refused set-up has wiped it. */
    void offerRemoval(TokenChoice chosen, Message refusal) {
        SecretField again = new SecretField();
        dialogs.form(
                TEXTS.get("vault.remove"),
                Ui.column(Ui.label(refusal), new Form().field(TEXTS.get("vault.pin"), again)),
                TEXTS.get("vault.remove"),
                () -> {
                    Secret typed = again.take();
                    return () -> {
                        try (typed) {
                            return RehearsalKeyRemoval.from(chosen, typed);
                        }
                    };
                },
                removed -> dialogs.notice(TEXTS.get("vault.removed")));
    }

    private void qualify() {
        TokenChoice chosen;
        try {
            chosen = token().orElseThrow();
        } catch (Refusal incomplete) {
            problem.fail(incomplete.message());
            return;
        }
        Secret typed = pin.peek();
        new Tasks(dialogs)
                .runLong(
                        TokenReportView.TITLE,
                        progress -> {
                            try (typed) {
                                return TokenQualifier.run(chosen, typed, Profiles.allBuiltIn(), progress);
                            }
                        },
                        report -> TokenReportView.show(dialogs, report));
    }

    private Path library() {
        try {
            return Path.of(library.getText().strip()).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw TEXTS.badInput("vault.aboutLibrary").because(e);
        }
    }

    private void find(String preferred) {
        Tasks.submit(
                buttons,
                problem,
                () -> {
                    Path file = library();
                    token.getItems().clear();
                    listedFrom = file.toString();
                    String given = new TokenChoice(listedFrom, "", arguments.getText()).arguments();
                    listedWith = given;
                    return () -> Tokens.list(file, given);
                },
                found -> {
                    token.getItems().setAll(found);
                    token.getSelectionModel()
                            .select(Math.max(
                                    0,
                                    found.stream()
                                            .map(VaultInfo::label)
                                            .toList()
                                            .indexOf(preferred)));
                    if (found.isEmpty()) {
                        problem.show(Tone.WARNING, TEXTS.get("vault.noneFound"));
                    }
                });
    }

    private void prepare() {
        TextField label = new TextField();
        Form form = new Form().field(TEXTS.get("blank.label"), label);
        NewPassword officerPin =
                new NewPassword(form, TEXTS.get("blank.officerPin"), TEXTS.get("blank.aboutOfficerPin"));
        NewPassword userPin = new NewPassword(form, TEXTS.get("blank.pin"), TEXTS.get("blank.aboutPin"));
        dialogs.form(
                TEXTS.get("vault.prepare"),
                form,
                TEXTS.get("blank.prepare"),
                () -> {
                    Path file = library();
                    String name = label.getText().strip();
                    try (Secret typedOfficer = officerPin.take()) {
                        Secret user = userPin.take();
                        Secret officer = typedOfficer.copy();
                        return () -> {
                            try (officer;
                                    user) {
                                return officer.lendChars(
                                        one -> user.lendChars(other -> Tokens.initialise(file, name, one, other)));
                            }
                        };
                    }
                },
                made -> find(made.label()));
    }
}
