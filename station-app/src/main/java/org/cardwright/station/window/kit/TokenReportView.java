package org.cardwright.station.window.kit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.internal.TokenReport;

/** What a token was found able to do. */
public final class TokenReportView {
    private static final Texts TEXTS = Texts.of(TokenReportView.class);
    public static final Message TITLE = TEXTS.get("token.qualify");

    private TokenReportView() {}

    public static void show(Dialogs dialogs, TokenReport report) {
        long possible = report.profiles().stream()
                .filter(profile -> profile.obstacle().isEmpty())
                .count();
        Message summary = report.station()
                .orElse(TEXTS.get("token.summary", possible, report.profiles().size(), report.cardKeysPerSecond()));
        Tone tone = possible == report.profiles().size() ? Tone.GOOD : Tone.WARNING;
        VBox body =
                Ui.column(Ui.muted(report.token().title()), Banner.of(report.isUsable() ? tone : Tone.BAD, summary));
        report.adaptations().forEach(adaptation -> body.getChildren().add(Ui.label(adaptation)));
        TabPane tabs = new TabPane(
                services(TEXTS.get("token.profiles"), report.profiles()),
                services(TEXTS.get("token.ceremonies"), report.ceremonies()),
                tab(TEXTS.get("token.kinds"), kinds(report)));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.setPrefHeight(300);
        body.getChildren().add(tabs);
        dialogs.showWide(TITLE, body);
    }

    private static Tab services(Message title, List<TokenReport.Service> services) {
        DataTable<TokenReport.Service> table = new DataTable<TokenReport.Service>(title)
                .column(TEXTS.get("token.name"), 240, TokenReport.Service::name)
                .column(TEXTS.get("token.possible"), 90, service -> verdict(service.obstacle()))
                .column(
                        TEXTS.get("token.reason"),
                        480,
                        service -> service.obstacle().orElse(Message.verbatim("")));
        table.getItems()
                .setAll(services.stream()
                        .sorted(Comparator.comparing(
                                service -> service.obstacle().isEmpty()))
                        .toList());
        return tab(title, table);
    }

    private static Node kinds(TokenReport report) {
        DataTable<TokenReport.Kind> table = new DataTable<TokenReport.Kind>(TEXTS.get("token.kinds"))
                .column(TEXTS.get("token.name"), 240, kind -> kind.algorithm().id())
                .column(TEXTS.get("token.import"), 140, kind -> verdict(kind.importing()))
                .column(TEXTS.get("token.generate"), 140, kind -> verdict(kind.generating()));
        table.getItems().setAll(report.kinds());
        return table;
    }

    private static Tab tab(Message title, Node content) {
        return new Tab(Language.text(title), Ui.named(content, title));
    }

    private static Node verdict(Optional<Message> obstacle) {
        return obstacle.isEmpty()
                ? Ui.badge(Tone.GOOD, TEXTS.get("token.yes"))
                : Ui.badge(Tone.BAD, TEXTS.get("token.no"));
    }
}
