package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.Pem;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.grants.LinkStatus;
import org.cardwright.engine.grants.Links;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The Settings tab in which an administrator enrols the station and keeps its links. */
public final class LinksSettings implements Screen {
    private static final Texts TEXTS = Texts.of(LinksSettings.class);

    public static final ScreenEntry ENTRY = new ScreenEntry(
            "links", TEXTS.get("links.tab"), Feather.LINK, Set.of(Role.ADMINISTRATOR), LinksSettings::new);

    private record Offer(LinkTerms terms, Function<Actor, LinkStatus> accept) {}

    private final Workspace workspace;
    private final Actor actor;
    private final Links links;
    private final Banner problem = new Banner();
    private final VBox list = Ui.column();

    private LinksSettings(Workspace workspace) {
        this.workspace = workspace;
        this.actor = workspace.actor();
        this.links = Links.of(workspace.station());
    }

    @Override
    public Node content() {
        return Ui.column(
                Ui.row(
                        Ui.label(TEXTS.get("links.ownId")),
                        Ui.code(links.stationId()),
                        Ui.spacer(),
                        Ui.button(TEXTS.get("links.restored"), Feather.ROTATE_CCW, this::declareRestored),
                        Ui.primary(TEXTS.get("links.add"), Feather.PLUS, this::add)),
                problem,
                Ui.grow(Ui.scroll(list)));
    }

    @Override
    public void shown() {
        workspace
                .tasks()
                .run(
                        links::statuses,
                        statuses -> {
                            problem.clear();
                            list.getChildren()
                                    .setAll(statuses.stream()
                                            .map(this::describe)
                                            .toList());
                            if (statuses.isEmpty()) {
                                list.getChildren().add(Ui.placeholder(Feather.LINK, TEXTS.get("links.none")));
                            }
                        },
                        problem::fail);
    }

    private Node describe(LinkStatus link) {
        Form facts = LinkFacts.of(link);
        HBox buttons = Ui.row();
        LinkTerms.Broker broker = link.terms().broker();
        if (broker != null) {
            facts.fact(TEXTS.get("link.pinned"), Ui.digest(Pem.fingerprint(broker.certificate())));
            buttons.getChildren().add(Ui.button(TEXTS.get("links.move"), Feather.EDIT, () -> move(link, broker)));
        }
        if (link.kind() == LinkStatus.Kind.OWN) {
            return Ui.box(facts);
        }
        buttons.getChildren().add(Ui.danger(TEXTS.get("links.remove"), null, () -> remove(link)));
        return Ui.box(facts, buttons);
    }

    private void add() {
        FileField file = new FileField(workspace, TEXTS.get("links.choose"));
        SecretField code = SecretField.readable();
        Form form = new Form()
                .field(TEXTS.get("enrol.file"), file)
                .field(TEXTS.get("links.code"), code)
                .hint(TEXTS.get("links.codeHint"));
        Supplier<Callable<Offer>> open = () -> {
            Path chosen = file.required();
            String typed = LinkFacts.text(code);
            return () ->
                    new Offer(links.termsIn(actor, chosen, typed), second -> links.add(actor, second, chosen, typed));
        };
        workspace.dialogs().form(TEXTS.get("links.add"), form, TEXTS.get("enrol.do"), open, this::agree);
    }

    private void agree(Offer offer) {
        LinkTerms terms = offer.terms();
        LinkTerms.Broker broker = terms.broker();
        Object way = broker == null ? LinkStatus.Kind.FILES.title() : broker.url();
        Message what =
                TEXTS.get("links.agree", TEXTS.get("link.role." + terms.role().id()), terms.authority(), way);
        workspace.withSecondPerson(what, offer.accept(), added -> shown());
    }

    private void move(LinkStatus link, LinkTerms.Broker broker) {
        TextField url = new TextField(broker.url().toString());
        Form form = new Form().field(TEXTS.get("enrol.url"), url).hint(TEXTS.get("links.moveHint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("links.move"),
                        form,
                        TEXTS.get("links.moveNow"),
                        () -> {
                            BrokerAddress address = BrokerAddress.parse(url.getText());
                            return () -> links.move(actor, link.role(), address);
                        },
                        moved -> shown());
    }

    private void remove(LinkStatus link) {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("links.remove"),
                        TEXTS.get("links.removeMeans"),
                        TEXTS.get("links.removeNow"),
                        () -> workspace.tasks().act(() -> links.remove(actor, link.role()), this::shown));
    }

    private void declareRestored() {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("links.restored"),
                        TEXTS.get("links.restoredMeans"),
                        TEXTS.get("links.restoredNow"),
                        () -> workspace.tasks().act(() -> links.declareRestored(actor), this::shown));
    }
}
