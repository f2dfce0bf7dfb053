package org.cardwright.station.window.grants;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.grants.LinkStatus;
import org.cardwright.engine.grants.Links;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The Status screen's box for the links to the authority and the credit manager. */
public final class LinksStatus implements Screen {
    private static final Texts TEXTS = Texts.of(LinksStatus.class);

    public static final ScreenEntry ENTRY =
            new ScreenEntry("links", TEXTS.get("links.title"), Feather.LINK, ScreenEntry.EVERYONE, LinksStatus::new);

    private final Workspace workspace;
    private final Links links;
    private final Banner problem = new Banner();
    private final VBox list = Ui.column();

    private LinksStatus(Workspace workspace) {
        this.workspace = workspace;
        this.links = Links.of(workspace.station());
    }

    @Override
    public Node content() {
        return Ui.column(problem, list);
    }

    @Override
    public void shown() {
        workspace
                .tasks()
                .run(
                        links::statuses,
                        statuses -> {
                            problem.clear();
                            if (statuses.isEmpty()) {
                                problem.show(Tone.WARNING, TEXTS.get("links.none"));
                            }
                            list.getChildren()
                                    .setAll(statuses.stream()
                                            .map(this::describe)
                                            .toList());
                        },
                        problem::fail);
    }

    private Node describe(LinkStatus link) {
        VBox facts = Ui.column(LinkFacts.of(link));
        if (link.kind() == LinkStatus.Kind.FILES) {
            return facts;
        }
        Banner result = new Banner();
        Button test = Ui.button(TEXTS.get("links.test"), Feather.ZAP, () -> {
            result.show(Tone.INFO, TEXTS.get("links.testing"));
            workspace
                    .tasks()
                    .run(
                            () -> links.test(link.role()),
                            tested -> {
                                facts.getChildren().setAll(List.of(LinkFacts.of(tested)));
                                result.show(Tone.GOOD, TEXTS.get("links.good"));
                            },
                            result::fail);
        });
        return Ui.column(Ui.row(test, Ui.grow(result)), facts);
    }
}
