package org.cardwright.station.window.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.Operators;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.NewPassword;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The station's accounts. An administrator asks for each change, and a second person agrees. */
public final class OperatorsSection implements Screen {
    private static final Texts TEXTS = Texts.of(OperatorsSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "operators",
            TEXTS.get("operators.title"),
            Feather.USERS,
            Set.of(Role.ADMINISTRATOR, Role.OFFICER, Role.AUDITOR),
            OperatorsSection::new);

    private final Workspace workspace;
    private final Dialogs dialogs;
    private final Operators operators;
    private final DataTable<Account> table = new DataTable<Account>(TEXTS.get("operators.none"))
            .column(TEXTS.get("operator.name"), 280, Account::name)
            .column(TEXTS.get("operator.roles"), 600, OperatorsSection::titles)
            .column(
                    TEXTS.get("operator.state"),
                    180,
                    account -> Ui.badge(account.enabled() ? Tone.GOOD : Tone.NEUTRAL, state(account)));

    private OperatorsSection(Workspace workspace) {
        this.workspace = workspace;
        this.dialogs = workspace.dialogs();
        this.operators = new Operators(workspace.station());
    }

    @Override
    public Node content() {
        table.setId("operators-table");
        if (!workspace.actor().hasAny(Role.ADMINISTRATOR)) {
            return table;
        }
        return Ui.column(
                Ui.row(
                        Ui.primary(TEXTS.get("operators.add"), Feather.USER_PLUS, this::add),
                        table.needsSelection(Ui.button(
                                TEXTS.get("operators.change"),
                                Feather.EDIT_2,
                                () -> table.selected().ifPresent(this::change))),
                        table.needsSelection(Ui.button(
                                TEXTS.get("operators.reset"),
                                Feather.KEY,
                                () -> table.selected().ifPresent(this::reset)))),
                Ui.grow(table.onOpen(this::change)));
    }

    @Override
    public void shown() {
        workspace.tasks().run(() -> operators.list(workspace.actor()), table.getItems()::setAll);
    }

    private void add() {
        TextField name = new TextField();
        Form form = new Form().field(TEXTS.get("operator.name"), name);
        Supplier<Set<Role>> roles = addRoles(form, Set.of(Role.OPERATOR));
        NewPassword password = new NewPassword(form);
        dialogs.form(
                TEXTS.get("operators.add"),
                form,
                TEXTS.get("settings.next"),
                () -> {
                    Account account = new Account(name.getText(), roles.get(), true);
                    Callable<PasswordHash> hash = password.hashFor(account.name());
                    return () -> {
                        Enrolment newcomer = new Enrolment(account, hash.call());
                        operators.requireFree(account.name());
                        return newcomer;
                    };
                },
                newcomer -> SettingsScreen.agree(
                        workspace,
                        TEXTS.get("operators.adding", newcomer.account().name(), titles(newcomer.account())),
                        both -> operators.add(both, newcomer),
                        this::shown));
    }

    private void change(Account account) {
        Form form = new Form().fact(TEXTS.get("operator.name"), account.name());
        Supplier<Set<Role>> roles = addRoles(form, account.roles());
        CheckBox enabled = Ui.check(TEXTS.get("operator.maySignIn"), account.enabled());
        dialogs.ask(
                TEXTS.get("operators.change"),
                form.field(TEXTS.get("operator.state"), enabled),
                TEXTS.get("settings.next"),
                () -> new Account(account.name(), roles.get(), enabled.isSelected()),
                changed -> SettingsScreen.agree(
                        workspace,
                        TEXTS.get("operators.changing", changed.name(), titles(changed), state(changed)),
                        both -> operators.change(both, changed),
                        () -> afterChange(changed)));
    }

    /** The screens were opened for the roles that the person had at sign-in. */
    private void afterChange(Account changed) {
        shown();
        if (changed.name().equals(workspace.actor().name())) {
            workspace.lock(TEXTS.get("operators.ownChanged"));
        }
    }

    private void reset(Account account) {
        Form form = new Form().fact(TEXTS.get("operator.name"), account.name());
        NewPassword password = new NewPassword(form);
        dialogs.form(
                TEXTS.get("operators.reset"),
                form,
                TEXTS.get("settings.next"),
                () -> password.hashFor(account.name()),
                hash -> SettingsScreen.agree(
                        workspace,
                        TEXTS.get("operators.resetting", account.name()),
                        both -> operators.resetPassword(both, account.name(), hash),
                        this::shown));
    }

    private static Supplier<Set<Role>> addRoles(Form form, Set<Role> held) {
        Map<Role, CheckBox> boxes = new EnumMap<>(Role.class);
        GridPane grid = new GridPane(24, 8);
        for (Role role : Role.values()) {
            CheckBox box = Ui.check(role.title(), held.contains(role));
            grid.add(box, boxes.size() % 2, boxes.size() / 2);
            boxes.put(role, box);
        }
        form.fact(TEXTS.get("operator.roles"), grid);
        return () -> boxes.entrySet().stream()
                .filter(box -> box.getValue().isSelected())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static List<Message> titles(Account account) {
        return account.roles().stream().map(Role::title).toList();
    }

    private static Message state(Account account) {
        return account.enabled() ? TEXTS.get("operator.enabled") : TEXTS.get("operator.disabled");
    }
}
