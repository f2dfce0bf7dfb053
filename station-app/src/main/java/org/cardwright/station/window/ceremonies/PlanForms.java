package org.cardwright.station.window.ceremonies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.BackUpKeys;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ChangeKeyState;
import org.cardwright.ceremony.plan.CheckShare;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.CreateInToken;
import org.cardwright.ceremony.plan.CreateKey;
import org.cardwright.ceremony.plan.CreateProfileKeys;
import org.cardwright.ceremony.plan.ExportBlocks;
import org.cardwright.ceremony.plan.ExportComponents;
import org.cardwright.ceremony.plan.ImportBlocks;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.ceremony.plan.ImportPublishedKey;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.plan.ReplaceCustodians;
import org.cardwright.ceremony.plan.RestoreKeys;
import org.cardwright.ceremony.plan.RotateKeys;
import org.cardwright.ceremony.plan.SetUpToken;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.keys.KeyRow;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Asks for one ceremony's choices, checks it, and goes on to its script. */
final class PlanForms {
    private static final Texts TEXTS = Texts.of(PlanForms.class);

    private final Workspace workspace;
    private final Message title;
    private final PlanChoices choices;
    private final PlanFields fields = new PlanFields();

    PlanForms(Workspace workspace, Message title, PlanChoices choices) {
        this.workspace = workspace;
        this.title = title;
        this.choices = choices;
    }

    void token() {
        String present = Optional.ofNullable(
                        workspace.station().home().settings().token())
                .map(TokenChoice::library)
                .orElse("");
        Supplier<String> library = fields.text(TEXTS.get("form.library"), present, TEXTS.get("form.libraryHint"));
        Supplier<String> label = fields.text(TEXTS.get("form.tokenLabel"), "", TEXTS.get("form.tokenLabelHint"));
        ask(TEXTS.get("about.token"), () -> new SetUpToken(Path.of(library.get()), label.get()));
    }

    void createProfile() {
        Supplier<String> profile = fields.choice(TEXTS.get("form.profile"), choices.profiles(), name -> name);
        Supplier<Exportability> export = fields.exportability();
        Supplier<Quorum> quorum = quorum();
        ask(TEXTS.get("about.createProfile"), () -> new CreateProfileKeys(profile.get(), export.get(), quorum.get()));
    }

    void createInToken() {
        Supplier<String> profile = fields.choice(TEXTS.get("form.profile"), choices.profiles(), name -> name);
        ask(
                TEXTS.get("about.inToken"),
                () -> new CreateInToken(new CreateProfileKeys(profile.get(), Exportability.NEVER, Quorum.USUAL)));
    }

    void adopt() {
        KeyPlans plans = new KeyPlans(workspace.station());
        workspace.tasks().run(() -> Map.entry(plans.adoptable(), plans.labels()), found -> {
            if (found.getKey().isEmpty()) {
                workspace.dialogs().show(title, Ui.label(TEXTS.get("form.nothingToAdopt")));
                return;
            }
            Supplier<String> from = fields.choice(TEXTS.get("form.onToken"), found.getKey(), label -> label);
            Supplier<String> name = fields.choice(TEXTS.get("form.adoptAs"), found.getValue(), label -> label);
            Supplier<String> checkValue =
                    fields.text(TEXTS.get("form.statedCheckValue"), "", TEXTS.get("form.statedCheckValueHint"));
            ask(
                    TEXTS.get("about.adopt"),
                    () -> plans.adopt(
                            name.get(),
                            from.get(),
                            Optional.empty(),
                            Components.checkValue(checkValue.get().toCharArray())));
        });
    }

    void importSectorKeys() {
        KeyPlans plans = new KeyPlans(workspace.station());
        workspace.tasks().run(plans::classicProfiles, names -> {
            Supplier<String> profile = fields.choice(TEXTS.get("form.profile"), names, name -> name);
            Supplier<Quorum> quorum = quorum();
            ask(TEXTS.get("about.sectorKeys"), () -> plans.sectorKeys(profile.get(), quorum.get()));
        });
    }

    void importPublished() {
        workspace.tasks().run(new KeyPlans(workspace.station())::publishedLabels, labels -> {
            Supplier<String> label = fields.choice(TEXTS.get("form.key"), labels, name -> name);
            Supplier<Quorum> quorum = quorum();
            ask(TEXTS.get("about.published"), () -> new ImportPublishedKey(label.get(), quorum.get()));
        });
    }

    void create() {
        Supplier<String> label = fields.text(TEXTS.get("form.label"), "", TEXTS.get("form.labelHint"));
        Supplier<KeyAlgorithm> kind = fields.kind(any -> true);
        Function<KeyAlgorithm, KeyPolicy> policy = fields.policy();
        Supplier<Quorum> quorum = quorum();
        ask(
                TEXTS.get("about.create"),
                () -> new CreateKey(label.get(), kind.get(), policy.apply(kind.get()), quorum.get()));
    }

    void rotate() {
        Supplier<PlanChoices.Group> keys = keys(row -> row.key().state() == KeyState.ACTIVE);
        BooleanSupplier activate = fields.check(TEXTS.get("form.activate"), true);
        Supplier<Quorum> quorum = quorum();
        ask(
                TEXTS.get("about.rotate"),
                () -> new RotateKeys(
                        keys.get().ids().stream().map(KeyId::label).toList(), activate.getAsBoolean(), quorum.get()));
    }

    void changeState() {
        Supplier<KeyRecord> key = fields.key(TEXTS.get("form.key"), choices.keys(any -> true));
        Supplier<KeyState> wanted = fields.choice(
                TEXTS.get("form.change"), List.of(KeyState.values()), state -> TEXTS.get("change." + state.id()));
        ask(TEXTS.get("about.state"), () -> new ChangeKeyState(key.get().id(), wanted.get()));
    }

    void importComponents() {
        Supplier<String> name = fields.text(TEXTS.get("form.label"), "", TEXTS.get("form.nameHint"));
        Supplier<KeyAlgorithm> kind = fields.kind(each -> !each.isKeyPair());
        Function<KeyAlgorithm, KeyPolicy> policy = fields.policy();
        Supplier<String> checkValue = fields.text(TEXTS.get("form.checkValue"), "", TEXTS.get("form.checkValueHint"));
        Supplier<ComponentHolders> holders = fields.holders();
        Supplier<Quorum> quorum = quorum();
        ask(
                TEXTS.get("about.importComponents"),
                () -> new ImportComponents(
                        name.get(),
                        kind.get(),
                        policy.apply(kind.get()),
                        Optional.of(checkValue.get())
                                .filter(typed -> !typed.isEmpty())
                                .map(typed -> Components.checkValue(typed.toCharArray())),
                        holders.get(),
                        quorum.get()));
    }

    void exportComponents() {
        Supplier<KeyRecord> key = fields.key(
                TEXTS.get("form.key"),
                choices.keys(row -> canLeave(row) && !row.key().algorithm().isKeyPair()));
        Supplier<ComponentHolders> holders = fields.holders();
        ask(
                TEXTS.get("about.exportComponents"),
                () -> new ExportComponents(key.get().id(), holders.get()));
    }

    void importBlocks() {
        workspace
                .files()
                .open(
                        title,
                        List.of(),
                        file -> workspace.tasks().run(() -> KeyBlock.readAll(file), this::importBlocks));
    }

    void exportBlocks() {
        Supplier<PlanChoices.Group> keys = keys(PlanForms::canLeave);
        Supplier<KeyRecord> transport = transport();
        BooleanSupplier passOn = fields.check(TEXTS.get("form.passOn"), false);
        ask(
                TEXTS.get("about.exportBlocks"),
                () -> new ExportBlocks(keys.get().ids(), transport.get().id(), passOn.getAsBoolean()));
    }

    void backUp() {
        Supplier<Quorum> quorum = quorum();
        ask(TEXTS.get("about.backUp"), () -> new BackUpKeys(quorum.get()));
    }

    /** A home with no backup of its own restores from a copy. */
    void restore() {
        if (choices.quorum().isPresent()) {
            CeremoniesScreen.propose(workspace, new RestoreKeys(Optional.empty()));
            return;
        }
        workspace
                .files()
                .open(
                        TEXTS.get("form.backupFile"),
                        List.of("json"),
                        file -> workspace
                                .tasks()
                                .run(
                                        () -> KeyRegister.readCopy(file),
                                        copy -> CeremoniesScreen.propose(
                                                workspace, new RestoreKeys(Optional.of(copy)))));
    }

    void checkShare() {
        CeremoniesScreen.propose(workspace, new CheckShare());
    }

    void replace() {
        Quorum old = choices.quorum().orElse(Quorum.USUAL);
        Supplier<Quorum> quorum = fields.quorum(old);
        Supplier<Integer> outgoing = fields.number(TEXTS.get("form.outgoing"), 0, old.threshold(), 0);
        fields.form.hint(TEXTS.get("form.outgoingHint", old.threshold()));
        ask(TEXTS.get("about.replace"), () -> new ReplaceCustodians(quorum.get(), outgoing.get()));
    }

    private void importBlocks(List<KeyBlock> blocks) {
        Supplier<KeyRecord> transport = transport();
        List<Supplier<String>> names = new ArrayList<>();
        for (KeyBlock block : blocks) {
            names.add(fields.text(
                    TEXTS.get("form.block", names.size() + 1),
                    block.header().label().orElse(""),
                    TEXTS.get(
                            "form.blockHint",
                            block.header().version(),
                            block.header().policy())));
        }
        Supplier<Quorum> quorum = quorum();
        ask(
                TEXTS.get("about.importBlocks"),
                () -> new ImportBlocks(
                        blocks,
                        transport.get().id(),
                        names.stream().map(Supplier::get).toList(),
                        quorum.get()));
    }

    private static boolean canLeave(KeyRow row) {
        return row.backedUp()
                && row.key().state().usable()
                && row.key().policy().exportability() != Exportability.NEVER;
    }

    private Supplier<PlanChoices.Group> keys(Predicate<KeyRow> wanted) {
        return fields.choice(TEXTS.get("form.keys"), choices.groups(wanted), PlanChoices.Group::title);
    }

    private Supplier<KeyRecord> transport() {
        return fields.key(
                TEXTS.get("form.transport"),
                choices.keys(
                        row -> row.key().state().usable() && row.key().policy().purpose() == Purpose.TRANSPORT));
    }

    private Supplier<Quorum> quorum() {
        return fields.quorumIfNone(choices.quorum());
    }

    private void ask(Message about, Supplier<CeremonyPlan> plan) {
        workspace
                .dialogs()
                .form(
                        title,
                        Ui.column(Ui.label(about), fields.form),
                        TEXTS.get("form.accept"),
                        () -> {
                            CeremonyPlan chosen = plan.get();
                            return () -> CeremoniesScreen.check(workspace, chosen);
                        },
                        checked -> CeremoniesScreen.showScript(workspace, checked));
    }
}
