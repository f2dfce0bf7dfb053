package org.cardwright.station.window.kit;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.station.Station;

/** What a screen works with: the station, the signed-in person, and the window's services. Use it on the JavaFX thread. */
public interface Workspace {
    /** May be passed to background work. */
    Station station();

    /** Does not change: another person gets another workspace. May be passed to background work. */
    Actor actor();

    Tasks tasks();

    Dialogs dialogs();

    FileDialogs files();

    /** Opens the screen with this {@link ScreenEntry#id}, if the person may see it. */
    void go(String screenId);

    /** While held, as during a ceremony, the person cannot leave the screen. The lock still covers it. */
    void hold(boolean held);

    /** Covers the window until someone signs in, and says why. */
    void lock(Message why);

    /**
     * The window's one object of this type, such as a running batch, which outlives screens, locks and sign-ins. If it
     * is {@link Ongoing} it is closed, off the JavaFX thread, before the station is.
     */
    <T> T shared(Class<T> type, Supplier<T> first);

    ApplicationContext context();

    Appearance appearance();

    /** Takes effect at once; a new language rebuilds every screen. */
    void changeAppearance(Appearance appearance);

    LockDown lockDown();

    /** Applies a lock-down that the engine has accepted. */
    void lockDownChanged(LockDown lockDown);

    /** Has one more person sign in, such as a custodian on their turn. Their roles are for the engine to check. */
    default void signIn(Message title, Message why, Consumer<Actor> signedIn) {
        SignInForm.ask(station(), dialogs(), title, why, person -> person, signedIn);
    }

    /** Has a second person sign in, and does the work in the background as both. A refusal shows in the dialog. */
    default <T> void withSecondPerson(Message what, Function<Actor, T> work, Consumer<T> done) {
        SignInForm.ask(station(), dialogs(), SignInForm.SECOND_PERSON, what, work, done);
    }
}
