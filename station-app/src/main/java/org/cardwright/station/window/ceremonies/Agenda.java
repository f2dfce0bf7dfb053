package org.cardwright.station.window.ceremonies;

import java.util.Optional;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;

/** What the Ceremonies screen is busy with. It outlives the screen, which a lock or a new language rebuilds. */
final class Agenda implements Ongoing {
    private static final Texts TEXTS = Texts.of(Agenda.class);

    /** The script on view, and after that the ceremony's. */
    @Nullable
    CheckedPlan plan;

    volatile @Nullable Ceremony ceremony;

    /** Why the ceremony ended by itself. */
    volatile @Nullable Message failure;

    /** A step is being done in the background. */
    volatile boolean busy;

    /** Redraws the screen, while one is in view. */
    Runnable redraw = () -> {};

    static Agenda of(Workspace workspace) {
        return workspace.shared(Agenda.class, Agenda::new);
    }

    boolean isRunning() {
        return ceremony != null && !ceremony.isOver();
    }

    void clear() {
        plan = null;
        ceremony = null;
        failure = null;
    }

    @Override
    public Optional<Message> leavingWarning() {
        return isRunning() ? Optional.of(TEXTS.get("room.leaving")) : Optional.empty();
    }

    @Override
    public void close() {
        // The station cancels the ceremony as it closes, after any batch that the ceremony is waiting for has stopped.
    }
}
