package org.cardwright.station.window.machines;

import javafx.application.Platform;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.station.Station;
import org.cardwright.station.api.LineApi;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;

/** Keeps the line API serving as the settings say, behind any screen and the lock, once the vault is unlocked. */
public final class ApiSwitch implements Ongoing {
    private static final Texts TEXTS = Texts.of(ApiSwitch.class);

    /** How the API stands, in words. */
    record State(Tone tone, Message text) {}

    private final Station station;
    private final String starter;
    private final Poller<State> poller;
    private volatile State state = new State(Tone.INFO, TEXTS.get("api.off"));
    private @Nullable ApiSettings applied;
    private @Nullable LineApi api;
    private boolean closed;

    private ApiSwitch(Workspace workspace) {
        station = workspace.station();
        starter = workspace.actor().name();
        poller = new Poller<>(workspace.context().tasks(), this::follow, changed -> {});
        poller.start();
    }

    public static ApiSwitch of(Workspace workspace) {
        return workspace.shared(ApiSwitch.class, () -> new ApiSwitch(workspace));
    }

    public boolean isServing() {
        return state.tone() == Tone.GOOD;
    }

    /** Starts or stops the server if the settings have changed. Does I/O. */
    synchronized State follow() {
        ApiSettings wanted = ApiSettings.load(station.home());
        if (closed || wanted.equals(applied)) {
            return state;
        }
        stopServer();
        if (!wanted.enabled()) {
            state = new State(Tone.INFO, TEXTS.get("api.off"));
        } else if (station.isLocked()) {
            state = new State(Tone.WARNING, TEXTS.get("api.vaultLocked"));
            return state;
        } else {
            state = startServer(wanted);
        }
        applied = wanted;
        return state;
    }

    /** Makes the next {@link #follow} try again, even with the same settings. */
    synchronized void retry() {
        if (api == null) {
            applied = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        Platform.runLater(poller::stop);
        if (api != null) {
            // The cards in hand need the server until they are done.
            Batches.of(station).running().ifPresent(Line::close);
        }
        stopServer();
    }

    private State startServer(ApiSettings settings) {
        try {
            api = LineApi.start(station, starter, settings, outcome -> {});
            return new State(Tone.GOOD, TEXTS.get("api.serving", api.url()));
        } catch (Refusal refusal) {
            return new State(Tone.BAD, refusal.message());
        }
    }

    private void stopServer() {
        if (api != null) {
            api.close();
            api = null;
        }
    }
}
