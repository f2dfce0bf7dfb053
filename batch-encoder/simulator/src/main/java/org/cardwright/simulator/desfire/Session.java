package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the card forgets without power: the selected application, the authentication and the open transaction. */
final class Session {
    static final int MASTER_KEY = 0;

    private static final int NO_KEY = -1;

    final Memory memory;
    private final Runnable onWrite;
    private Application selected;
    private @Nullable Messaging messaging;
    private int keyNumber = NO_KEY;

    Session(Memory memory, Runnable onWrite) {
        this.memory = memory;
        this.onWrite = onWrite;
        selected = memory.cardLevel;
    }

    Application selected() {
        return selected;
    }

    boolean atCardLevel() {
        return selected.aid == 0;
    }

    void select(Application application) {
        abortTransaction();
        endAuthentication();
        selected = application;
    }

    void abortTransaction() {
        selected.files.values().forEach(CardFile::abort);
    }

    void authenticated(int number, Messaging agreed) {
        keyNumber = number;
        messaging = agreed;
    }

    void endAuthentication() {
        keyNumber = NO_KEY;
        messaging = null;
    }

    boolean holds(int number) {
        return keyNumber == number;
    }

    boolean inEv1Messaging() {
        return messaging instanceof Ev1Messaging;
    }

    /** Refuses when nobody has authenticated. */
    Messaging messaging() {
        if (messaging == null) {
            throw Status.AUTHENTICATION_ERROR.refusal();
        }
        return messaging;
    }

    void requireKey(int number) {
        Status.AUTHENTICATION_ERROR.unless(holds(number));
    }

    void requireMasterKeyUnless(int setting) {
        Status.AUTHENTICATION_ERROR.unless(selected.allows(setting) || holds(MASTER_KEY));
    }

    /** The mode in which any of these rights lets the file be used. Free access is plain whatever the file says. */
    Mode access(CardFile file, Right... anyOf) {
        boolean free = false;
        boolean possible = false;
        for (Right right : anyOf) {
            int holder = right.holder(file.rights);
            if (holds(holder)) {
                return Mode.of(file.communication);
            }
            free |= holder == Right.FREE;
            possible |= holder != Right.NEVER;
        }
        Status.PERMISSION_DENIED.unless(possible);
        Status.AUTHENTICATION_ERROR.unless(free);
        return Mode.PLAIN;
    }

    int wireLength(int length, Mode mode) {
        return mode == Mode.PLAIN ? length : messaging().wireLength(length, mode);
    }

    /** Takes the rest of the command as {@code length} bytes of data in this mode. */
    byte[] open(Command command, int length, Mode mode) {
        if (messaging == null && mode == Mode.PLAIN) {
            Status.WRONG_LENGTH.unless(command.remaining() == length);
            return command.body();
        }
        return messaging().open(command.header(), command.body(), length, mode);
    }

    /** Ends a plain command whose parameters have all been read. */
    void accept(Command command) {
        open(command, 0, Mode.PLAIN);
    }

    Answer answer(byte[] data) {
        return answer(data, Mode.PLAIN, false);
    }

    Answer answer(byte[] data, Mode mode, boolean openEnded) {
        return messaging == null ? Answer.inFrames(data, Answer.MAX_FRAME) : messaging.seal(data, mode, openEnded);
    }

    /** A plain answer in frames of set sizes, with any MAC in the last. */
    Answer answerInParts(List<byte[]> parts) {
        byte[] data = Wire.join(parts.toArray(byte[][]::new));
        int[] sizes = new int[Math.max(parts.size(), 1)];
        Arrays.setAll(sizes, i -> i < sizes.length - 1 ? parts.get(i).length : Answer.MAX_FRAME);
        return Answer.inFrames(
                messaging == null ? data : Wire.join(data, messaging.answerMac(data, Mode.PLAIN)), sizes);
    }

    /** The answer to a command that has written memory. */
    Answer written() {
        onWrite.run();
        return answer(Wire.NOTHING);
    }
}
