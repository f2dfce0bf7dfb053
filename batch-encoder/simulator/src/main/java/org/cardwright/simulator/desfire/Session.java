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
    private @Nullable Protection messaging;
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

    void authenticated(int number, Protection agreed) {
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

    boolean isAuthenticated() {
        return messaging != null;
    }

    boolean inEv1Messaging() {
        return messaging instanceof Ev1Messaging;
    }

    /** Refuses when nobody has authenticated. */
    Protection messaging() {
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
        for (int holder : file.holders(anyOf)) {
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

    /** The mode of a command that neither follows a file nor is always enciphered. */
    Mode usualMode() {
        return messaging == null ? Mode.PLAIN : messaging.usualMode();
    }

    /** Ends such a command, whose parameters have all been read. */
    void accept(Command command) {
        accept(command, usualMode());
    }

    /** Ends a command that has no data, and whose answer will travel in this mode. */
    void accept(Command command, Mode answerMode) {
        if (messaging == null) {
            open(command, 0, Mode.PLAIN);
        } else {
            messaging.accept(command.header(), command.body(), answerMode);
        }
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
        return Answer.inFrames(messaging == null ? data : messaging.withMac(data), sizes);
    }

    /** The answer to a command that has written memory. */
    Answer written() {
        onWrite.run();
        return answer(Wire.NOTHING);
    }
}
