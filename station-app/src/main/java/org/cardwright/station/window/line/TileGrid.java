package org.cardwright.station.window.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.layout.Pane;
import org.cardwright.engine.line.HeadStatus;

/** A tile for each reader, as large as their number and the room allow. Tiles keep their places for the whole run. */
final class TileGrid extends Pane {
    private static final double GAP = 10;
    private static final double BEST_ASPECT = 1.3;

    private final List<Tile> tiles = new ArrayList<>();

    TileGrid() {
        setId("line-tiles");
        setMinSize(0, 0);
        setPrefSize(1, 1);
    }

    void show(Run run) {
        List<HeadStatus> heads = run.status().heads();
        while (tiles.size() < heads.size()) {
            tiles.add(new Tile());
            getChildren().add(tiles.get(tiles.size() - 1));
        }
        for (int index = 0; index < heads.size(); index++) {
            tiles.get(index)
                    .show(
                            run.nameOf(heads.get(index).reader()),
                            heads.get(index),
                            run.status().state());
        }
    }

    @Override
    protected void layoutChildren() {
        int columns = IntStream.rangeClosed(1, tiles.size())
                .boxed()
                .max(Comparator.comparingDouble(count -> Math.min(width(count) / BEST_ASPECT, height(count))))
                .orElse(1);
        double width = width(columns);
        double height = height(columns);
        String size = sizeClass(width, height);
        for (int index = 0; index < tiles.size(); index++) {
            Tile tile = tiles.get(index);
            if (!tile.getStyleClass().contains(size)) {
                tile.getStyleClass().removeAll(List.of("large", "wide", "medium", "small"));
                tile.getStyleClass().add(size);
            }
            int row = index / columns;
            tile.resizeRelocate((index % columns) * (width + GAP), row * (height + GAP), width, height);
        }
    }

    private static String sizeClass(double width, double height) {
        if (width >= 250 && height >= 250) {
            return "large";
        }
        if (width >= 330 && height >= 170) {
            return "wide";
        }
        return width >= 190 && height >= 130 ? "medium" : "small";
    }

    private double width(int columns) {
        return Math.floor((getWidth() + GAP) / columns - GAP);
    }

    private double height(int columns) {
        int rows = Math.max(1, (tiles.size() + columns - 1) / columns);
        return Math.floor((getHeight() + GAP) / rows - GAP);
    }
}
