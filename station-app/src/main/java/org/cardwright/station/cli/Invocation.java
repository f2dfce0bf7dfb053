package org.cardwright.station.cli;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.engine.administration.SignIn;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.jspecify.annotations.Nullable;

/**
 * One run of the command line. It opens the station and signs people in when a command first asks, and closes all at the
 * end. From standard input, secrets are taken in the order of asking: ask for the user, the second person, then the
 * unlocked station.
 */
public final class Invocation implements AutoCloseable {
    private static final String PIN_VARIABLE = "CARDWRIGHT_PIN";
    private static final String REHEARSAL_USER = "rehearsal";
    private static final String REHEARSAL_SECOND = "rehearsal-second";

    /** Quick work shows no progress. */
    private static final Duration QUIET_START = Duration.ofSeconds(1);

    private final Terminal terminal;
    private final Closer opened = new Closer();
    private final CountDownLatch stopAsked = new CountDownLatch(1);
    private volatile boolean stoppable;
    private @Nullable Path namedHome;
    private @Nullable String userName;
    private @Nullable String secondName;
    private @Nullable Home home;
    private @Nullable Station station;
    private @Nullable Actor actor;

    public Invocation(Terminal terminal) {
        this.terminal = terminal;
    }

    public void setGlobalOptions(@Nullable Path home, @Nullable String user, @Nullable String second) {
        namedHome = home;
        userName = user;
        secondName = second;
    }

    public Terminal terminal() {
        return terminal;
    }

    public Optional<Path> namedFolder() {
        return Optional.ofNullable(namedHome);
    }

    public Path folder() {
        return namedFolder().orElseGet(Home::defaultFolder);
    }

    /** The home that this run works on, which a demo makes by itself. */
    public Path logFolder() {
        Home known = home;
        return known == null ? folder() : known.folder();
    }

    public boolean hasHome() {
        return Home.existsAt(folder());
    }

    /** The home, without owning it. */
    public Home home() {
        if (home == null) {
            home = Home.at(folder());
        }
        return home;
    }

    /** The open station, whose vault may still be locked. */
    public Station station() {
        return station != null ? station : adopt(Station.open(home(), progress("Indexing the journal")));
    }

    /** The open station with its vault unlocked, for a signed-in user. */
    public Station unlockedStation() {
        Station open = station();
        if (open.isLocked()) {
            Actor user = actor();
            try (Secret pin = pin(open.isRehearsal(), home().settings().token())) {
                new SignIn(open).unlockVault(user, pin);
            }
        }
        return open;
    }

    /** Makes a station that the command has just created the one of this run. */
    public Station adopt(Station created) {
        station = opened.add(created);
        home = created.home();
        return created;
    }

    /** The token's PIN or, with no token, the file vault's passphrase. The caller wipes it. */
    public Secret pin(boolean rehearsal, @Nullable TokenChoice token) {
        String preset = rehearsal ? System.getenv(PIN_VARIABLE) : null;
        if (preset != null) {
            return Secret.ofChars(CharBuffer.wrap(preset));
        }
        return terminal.secret(token == null ? "Passphrase of the vault" : "PIN of token " + token.label());
    }

    /** The person of {@code --user}, signed in at the open station. */
    public Actor actor() {
        if (actor == null) {
            actor = signIn(name(userName, REHEARSAL_USER, "--user"));
        }
        return actor;
    }

    /** The person of {@code --second}, who is not the user. */
    public Actor second() {
        Actor first = actor();
        Actor second = signIn(name(secondName, REHEARSAL_SECOND, "--second"));
        second.requireOtherThan(first.name());
        return second;
    }

    /** The same, if the option was given: for a command that only sometimes takes two people. */
    public Optional<Actor> namedSecond() {
        return secondName == null ? Optional.empty() : Optional.of(second());
    }

    public Actor signIn(String name) {
        SignIn signIn = new SignIn(station());
        if (!SignIn.needsPassword(home(), name)) {
            return SignIn.at(home(), name, Secret.owning(new byte[0]));
        }
        try (Secret password = terminal.secret("Password of " + name)) {
            return signIn.as(name, password);
        }
    }

    /** The person of {@code --user}, for a command that runs beside whatever owns the home. */
    public Actor visitor() {
        return visit(name(userName, REHEARSAL_USER, "--user"));
    }

    /** The person of {@code --second}, likewise. */
    public Actor secondVisitor() {
        return visit(name(secondName, REHEARSAL_SECOND, "--second"));
    }

    private Actor visit(String name) {
        try (Secret password = SignIn.needsPassword(home(), name)
                ? terminal.secret("Password of " + name)
                : Secret.owning(new byte[0])) {
            return SignIn.at(home(), name, password);
        }
    }

    /** Shows a bar once the work has lasted a moment, and ends the work on Ctrl-C. */
    public Progress progress(String label) {
        long startedAt = System.nanoTime();
        return (done, total) -> {
            requireNotStopped();
            if (System.nanoTime() - startedAt > QUIET_START.toNanos()) {
                terminal.showProgress(label, done, total, "");
            }
        };
    }

    /** Whether Ctrl-C has been pressed. A command that asks is given time to end by itself. */
    public boolean stopAsked() {
        stoppable = true;
        return stopAsked.getCount() == 0;
    }

    public void requireNotStopped() {
        if (stopAsked()) {
            throw new CancellationException();
        }
    }

    /** For a server: returns on Ctrl-C. */
    public void awaitStop() {
        stoppable = true;
        try {
            stopAsked.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Asks the command to end, and returns whether it is worth waiting for. */
    public boolean stop() {
        stopAsked.countDown();
        return stoppable && !terminal.isPrompting();
    }

    /** Closes this at the end of the run, before the station if that was opened first. */
    public <T extends AutoCloseable> T closeLater(T closeable) {
        return opened.add(closeable);
    }

    @Override
    public void close() {
        opened.close();
    }

    private String name(@Nullable String given, String inRehearsal, String option) {
        if (given != null) {
            return given;
        }
        if (home().isRehearsal()) {
            return inRehearsal;
        }
        if (terminal.isInteractive()) {
            return terminal.ask("Name (" + option + ")");
        }
        throw new Refusal(
                Refusal.Kind.NOT_READY,
                Message.verbatim("A production station needs a signed-in person here. Name one with " + option + "."));
    }
}
