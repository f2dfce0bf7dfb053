package org.cardwright.station.window.kit;

import java.time.Duration;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;

/** Repeats something on the JavaFX thread. Screens look at busy work this way, so its speed cannot flood them. */
public final class Ticker {
    private final Timeline timeline;
    private final Runnable action;

    public Ticker(Duration period, Runnable action) {
        this.action = action;
        this.timeline = new Timeline(
                new KeyFrame(javafx.util.Duration.millis((double) period.toMillis()), event -> action.run()));
        timeline.setCycleCount(Animation.INDEFINITE);
    }

    /** Also runs the action at once. */
    public void start() {
        timeline.playFromStart();
        action.run();
    }

    public void stop() {
        timeline.stop();
    }
}
