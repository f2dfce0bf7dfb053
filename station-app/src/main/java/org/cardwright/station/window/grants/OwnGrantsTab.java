package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.engine.grants.AskedGrant;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.grants.LinkStatus;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The grants that this station has asked for. */
final class OwnGrantsTab implements Screen {
    private static final Texts TEXTS = Texts.of(OwnGrantsTab.class);

    static final ScreenEntry ENTRY = new ScreenEntry(
            "own", TEXTS.get("own.title"), Feather.MONITOR, Set.of(Role.OPERATOR, Role.DESK_AGENT), OwnGrantsTab::new);

    private record Wanted(Profile profile, Function<Progress, Order> order, int days) {}

    private final Workspace workspace;
    private final Station station;
    private final Grants grants;
    private final Banner banner = new Banner();
    private final DataTable<AskedGrant> table = new DataTable<AskedGrant>(TEXTS.get("own.none"))
            .codeColumn(TEXTS.get("column.grant"), 175, AskedGrant::id)
            .column(TEXTS.get("column.order"), 150, AskedGrant::order)
            .column(TEXTS.get("column.profile"), 100, AskedGrant::profile)
            .column(TEXTS.get("column.from"), 150, grant -> grant.authorizer().title())
            .column(TEXTS.get("column.state"), 200, grant -> GrantsScreen.badge(grant.state()))
            .column(TEXTS.get("column.cards"), 90, AskedGrant::count)
            .column(TEXTS.get("column.encoded"), 100, grant -> grant.counts().encoded())
            .column(TEXTS.get("column.scrapped"), 110, grant -> grant.counts().scrapped());

    private OwnGrantsTab(Workspace workspace) {
        this.workspace = workspace;
        this.station = workspace.station();
        this.grants = new Grants(station);
    }

    @Override
    public Node content() {
        return Ui.column(
                Ui.row(
                        Ui.primary(TEXTS.get("own.request"), Feather.SEND, this::askWhat),
                        Ui.button(TEXTS.get("own.import"), Feather.DOWNLOAD, this::importGrant),
                        Ui.button(TEXTS.get("own.refresh"), Feather.REFRESH_CW, this::shown),
                        Ui.spacer(),
                        table.needsSelection(Ui.button(TEXTS.get("own.report"), Feather.UPLOAD, () -> report(false))),
                        table.needsSelection(Ui.danger(TEXTS.get("own.close"), null, this::confirmClose))),
                banner,
                Ui.grow(table));
    }

    /** What was last heard shows at once; the authorities may take a while, or be away. */
    @Override
    public void shown() {
        banner.clear();
        showKnown();
        workspace
                .tasks()
                .run(
                        Executors.callable(grants::refresh),
                        done -> showKnown(),
                        problem -> banner.show(Tone.WARNING, problem));
    }

    private void showKnown() {
        workspace
                .tasks()
                .run(
                        grants::known,
                        known -> {
                            List<AskedGrant> newestFirst = new ArrayList<>(known);
                            Collections.reverse(newestFirst);
                            GrantsScreen.refill(table, newestFirst, grant -> grant.id() + grant.authorizer());
                        },
                        banner::fail);
    }

    private void askWhat() {
        workspace.tasks().run(station.profiles()::names, names -> {
            ComboBox<String> profile = Ui.choice(names, name -> name);
            FileField file =
                    new FileField(workspace, TEXTS.get("request.choose"), "csv", "xlsx", "xls", "ods", "tsv", "txt");
            TextField first = new TextField();
            TextField count = new TextField();
            TextField days = new TextField(Integer.toString(Grants.DEFAULT_DAYS));
            Form form = new Form()
                    .field(TEXTS.get("request.profile"), profile)
                    .field(TEXTS.get("request.order"), file)
                    .hint(TEXTS.get("request.or"))
                    .field(TEXTS.get("request.first"), first)
                    .field(TEXTS.get("request.count"), count)
                    .field(TEXTS.get("request.days"), days);
            workspace
                    .dialogs()
                    .form(
                            TEXTS.get("request.title"),
                            form,
                            TEXTS.get("request.send"),
                            () -> {
                                String name = profile.getValue();
                                int period = Ui.number(days, 1, Authority.MAX_DAYS);
                                BiFunction<OrderRules, Progress, Order> order = order(file, first, count);
                                return () -> {
                                    Profile named = station.profiles().named(name);
                                    OrderRules rules =
                                            OrderRules.of(station.profiles().bind(named));
                                    return new Wanted(named, progress -> order.apply(rules, progress), period);
                                };
                            },
                            this::request);
        });
    }

    private static BiFunction<OrderRules, Progress, Order> order(FileField file, TextField first, TextField count) {
        if (file.file().isPresent() || first.getText().isBlank()) {
            Path path = file.required();
            return (rules, progress) -> Order.read(path, rules, progress);
        }
        Cell serial = new Cell(first.getText().strip(), false);
        int cards = Ui.number(count, 1, Order.MAX_ROWS);
        return (rules, progress) -> Order.range(Values.serial(serial, rules.maxSerial()), cards, rules);
    }

    private void request(Wanted wanted) {
        errand(
                wanted.profile().authorizers(),
                wanted.profile().name() + ".request",
                (place, progress) -> grants.request(
                        workspace.actor(),
                        wanted.profile(),
                        wanted.order().apply(progress),
                        wanted.days(),
                        place,
                        progress));
    }

    private void report(boolean close) {
        table.selected()
                .ifPresent(grant -> errand(
                        table.getItems().stream()
                                .filter(same -> same.id().equals(grant.id()))
                                .map(AskedGrant::authorizer)
                                .toList(),
                        grant.id() + ".results",
                        (place, progress) -> grants.report(workspace.actor(), grant.id(), close, place)));
    }

    private void confirmClose() {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("own.close"),
                        TEXTS.get("own.closeMeans"),
                        TEXTS.get("own.closeNow"),
                        () -> report(true));
    }

    /** Asks where to save only if one of these authorizers works by files. A second one's file goes beside the first. */
    private void errand(
            List<Authorizer> to,
            String fileName,
            BiFunction<Function<String, Path>, Progress, List<Grants.Errand>> work) {
        Consumer<Path> start = chosen -> {
            AtomicBoolean first = new AtomicBoolean(true);
            Function<String, Path> place = name -> first.getAndSet(false) ? chosen : chosen.resolveSibling(name);
            workspace.tasks().runLong(TEXTS.get("own.sending"), progress -> work.apply(place, progress), this::sent);
        };
        workspace.tasks().run(Links.of(station)::statuses, links -> {
            if (links.stream().anyMatch(link -> link.kind() == LinkStatus.Kind.FILES && to.contains(link.role()))) {
                workspace.files().save(TEXTS.get("own.saveFile"), fileName, start);
            } else {
                start.accept(Path.of(fileName));
            }
        });
    }

    private void sent(List<Grants.Errand> errands) {
        List<Path> files =
                errands.stream().flatMap(errand -> errand.file().stream()).toList();
        if (files.isEmpty()) {
            workspace.dialogs().notice(TEXTS.get("own.sent"));
        } else {
            banner.show(Tone.INFO, TEXTS.get("own.carry", files));
        }
        showKnown();
    }

    private void importGrant() {
        workspace
                .files()
                .open(
                        TEXTS.get("own.import"),
                        List.of(),
                        file -> workspace.tasks().run(() -> grants.importGrant(workspace.actor(), file), grant -> {
                            banner.clear();
                            workspace.dialogs().notice(TEXTS.get("own.imported", grant.id()));
                            showKnown();
                        }));
    }
}
