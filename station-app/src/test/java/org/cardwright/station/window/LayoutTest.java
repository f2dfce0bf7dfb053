package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.Pane;
import javafx.scene.text.Text;
import org.cardwright.station.Cli;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ScreenEntry;
import org.junit.jupiter.api.Test;

/** Walks every screen and tab, in the two languages whose words are the longest. */
class LayoutTest extends WindowDriver {
    @Test
    void nothingIsCutShortOrOutOfTheWindowAt1366By768() {
        new Cli(home).run("demo", "--cards", 2).ok();
        openRehearsal();
        Set<String> faults = new TreeSet<>();
        for (Language language : List.of(Language.SPANISH, Language.PORTUGUESE)) {
            look(language, language == Language.PORTUGUESE);
            for (ScreenEntry screen : Screens.ALL) {
                go(screen.id());
                faults.addAll(fromFx(this::faults));
                for (Tab tab : fromFx(() -> visible(".tab-pane")
                        .flatMap(pane -> ((TabPane) pane).getTabs().stream())
                        .toList())) {
                    onFx(() -> tab.getTabPane().getSelectionModel().select(tab));
                    settle();
                    faults.addAll(fromFx(this::faults));
                }
            }
        }

        assertThat(stage().getScene().getWidth()).isEqualTo(1366);
        assertThat(faults).isEmpty();
    }

    private List<String> faults() {
        return visible("*")
                .filter(Labeled.class::isInstance)
                .map(Labeled.class::cast)
                .filter(label -> label.getText() != null && !within(label, IndexedCell.class))
                .filter(label -> isCutShort(label) || isOutside(label))
                .map(Labeled::getText)
                .toList();
    }

    private static boolean isCutShort(Labeled label) {
        return label.getChildrenUnmodifiable().stream()
                .anyMatch(child -> child instanceof Text text
                        && text.getText().endsWith("...")
                        && !label.getText().endsWith("..."));
    }

    private static boolean isOutside(Labeled label) {
        Bounds bounds = label.localToScene(label.getLayoutBounds());
        boolean overflows = label.getParent() instanceof Pane pane
                && label.localToParent(label.getLayoutBounds()).getMaxX() > pane.getWidth() + 1;
        return overflows || bounds.getMaxX() > 1366 || (bounds.getMaxY() > 768 && !within(label, ScrollPane.class));
    }

    private static boolean within(Node node, Class<?> kind) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).anyMatch(kind::isInstance);
    }
}
