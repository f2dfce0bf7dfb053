package org.cardwright.station.window;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Pane;
import javafx.scene.text.Text;

/** Finds text that is cut short, or out of a window of 1366 by 768. Tables may cut their cells. */
final class Clipping {
    private Clipping() {}

    static List<String> among(Stream<Node> visible) {
        return visible.filter(Labeled.class::isInstance)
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
