package org.cardwright.chips.desfire;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.jspecify.annotations.Nullable;

/** Carries commands through the session that is open, and ends that session whenever the card would. */
final class Channel {
    static final int ANY_LENGTH = -1;
    static final int NO_KEY = -1;

    private final Frames frames;
    private @Nullable Session session;
    private @Nullable CardKey key;
    private int keyNumber = NO_KEY;

    Channel(CardLink link) {
        this.frames = new Frames(link);
    }

    int keyNumber() {
        return keyNumber;
    }

    boolean isEv2() {
        return session instanceof Ev2Session;
    }

    boolean isUnder(int number, CardKey expected) {
        return keyNumber == number && expected.equals(key);
    }

    /** Returns false when the card holds another key there, or one of another type. */
    boolean authenticate(int number, CardKey candidate, KeyHolder holder) throws CardException {
        Ev2Session.Transaction open = session instanceof Ev2Session ev2 ? ev2.transaction() : null;
        end();
        try (KeyHolder.Handshake handshake = holder.handshake(candidate)) {
            Request request = handshake instanceof Ev2Handshake ev2
                    ? ev2.begin(number, open)
                    : olderAuthentication(candidate, handshake).request().u8(number);
            Command command = request.command();
            Reply first = frames.first(command, request.toArray());
            if (Status.AUTHENTICATION_ERROR.is(first.status())) {
                return false;
            }
            byte[] challenge = Frames.expect(command, first, Status.MORE_FRAMES);
            if (challenge.length != ClearHandshake.randomLength(candidate.algorithm())) {
                return otherKindOfDes(command, challenge);
            }
            Reply second = frames.next(command, handshake.answer(challenge));
            if (Status.AUTHENTICATION_ERROR.is(second.status())) {
                return false;
            }
            byte[] proof = Frames.expect(command, second, Status.SUCCESS);
            if (proof.length != (handshake instanceof Ev2Handshake ev2 ? ev2.proofLength() : challenge.length)) {
                throw MalformedReplyException.wrongLength(command.title(), proof.length);
            }
            Session opened =
                    handshake.finish(proof).orElseThrow(() -> MalformedReplyException.wrongProof(command.title()));
            begin(opened, number, candidate);
            return true;
        }
    }

    private static Command olderAuthentication(CardKey key, KeyHolder.Handshake handshake) {
        if (key.algorithm() == KeyAlgorithm.AES128) {
            return Command.AUTHENTICATE_AES;
        }
        return handshake.legacy() ? Command.AUTHENTICATE_LEGACY : Command.AUTHENTICATE_ISO;
    }

    /** Two-key and three-key DES share one command, and differ in the length of the challenge. */
    private static boolean otherKindOfDes(Command command, byte[] challenge) throws MalformedReplyException {
        if (command == Command.AUTHENTICATE_ISO && (challenge.length == 8 || challenge.length == 16)) {
            return false;
        }
        throw MalformedReplyException.wrongLength(command.title(), challenge.length);
    }

    void begin(Session opened, int number, CardKey authenticated) {
        session = opened;
        keyNumber = number;
        key = authenticated;
    }

    /** Sends a command that is answered with no data. */
    void run(Request request) throws CardException {
        ask(request, CommMode.PLAIN, 0);
    }

    Answer ask(Request request, int length) throws CardException {
        return ask(request, CommMode.PLAIN, length);
    }

    Answer ask(Request request, CommMode answerMode, int length) throws CardException {
        Command command = request.command();
        if (session == null && request.mode() == CommMode.PLAIN && answerMode == CommMode.PLAIN) {
            return checked(command, frames.exchange(command, request.toArray()), length);
        }
        if (session instanceof Ev2Session ev2) {
            CommMode mode = Ev2Session.modeOf(request, answerMode);
            return exchangeInSession(
                    command, ev2.protect(request.toArray(), request.clearLength(), mode), mode, length);
        }
        byte[] message = session(command).protect(request.toArray(), request.clearLength(), request.mode());
        return exchangeInSession(command, message, answerMode, length);
    }

    void changeKey(Request request, @Nullable CardKey old, CardKey next, boolean cardMaster) throws CardException {
        Command command = request.command();
        byte[] header = request.toArray();
        byte[] message = Bytes.concat(header, session(command).keyCryptogram(header, old, next, cardMaster));
        if (old == null) {
            // The session ends with its key, so whatever MAC some cards still add cannot be checked.
            end();
            frames.exchange(command, message);
        } else {
            runProtected(command, message);
        }
    }

    /** Sends a command whose data is a key and its version, in the form that ChangeKey gives the session's own key. */
    void runWithKey(Request request, CardKey sent) throws CardException {
        byte[] header = request.toArray();
        runProtected(
                request.command(),
                Bytes.concat(header, session(request.command()).keyCryptogram(header, null, sent, false)));
    }

    /** Sends encrypted data whose length the card finds from the padding. EV2 messaging always marks the padding. */
    void runWithMarkedPadding(Request request) throws CardException {
        if (session(request.command()) instanceof Ev1Session ev1) {
            runProtected(request.command(), ev1.protectWithMarkedPadding(request.toArray(), request.clearLength()));
        } else if (isEv2()) {
            run(request);
        } else {
            throw new IllegalStateException(
                    request.command().title() + " needs EV1 or EV2 messaging, with keys in memory");
        }
    }

    /** For the one command whose success has a status of its own. It is sent before any authentication. */
    byte[] askEndingIn(Request request, int status, int length) throws CardException {
        Command command = request.command();
        return checked(command, Frames.expect(command, frames.first(command, request.toArray()), status), length)
                .bytes();
    }

    private void runProtected(Command command, byte[] message) throws CardException {
        exchangeInSession(command, message, isEv2() ? CommMode.MACED : CommMode.PLAIN, 0);
    }

    private Answer exchangeInSession(Command command, byte[] message, CommMode answerMode, int length)
            throws CardException {
        try {
            byte[] data = session(command)
                    .open(frames.exchange(command, message), answerMode, length)
                    .orElseThrow(() -> MalformedReplyException.wrongProof(command.title()));
            return checked(command, data, length);
        } catch (CardException | RuntimeException e) {
            end();
            throw e;
        }
    }

    private Session session(Command command) {
        if (session == null) {
            throw new IllegalStateException(command.title() + " needs an authentication");
        }
        return session;
    }

    private static Answer checked(Command command, byte[] data, int length) throws MalformedReplyException {
        if (length != ANY_LENGTH && data.length != length) {
            throw MalformedReplyException.wrongLength(command.title(), data.length);
        }
        return new Answer(command, data);
    }

    void end() {
        Session ended = session;
        session = null;
        key = null;
        keyNumber = NO_KEY;
        if (ended != null) {
            ended.close();
        }
    }
}
