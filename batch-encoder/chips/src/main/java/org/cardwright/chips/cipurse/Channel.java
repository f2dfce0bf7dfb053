package org.cardwright.chips.cipurse;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** Sends commands in the clear, or protected once a session is open. Any doubt about an answer ends the session. */
final class Channel implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Channel.class);

    private final CardLink link;
    private Protection protection = Protection.FULL;
    private @Nullable Session session;

    Channel(CardLink link) {
        this.link = link;
    }

    void open(Session opened) {
        close();
        session = opened;
    }

    boolean isOpen() {
        return session != null;
    }

    void protectWith(Protection wanted) {
        protection = wanted;
    }

    /** Returns the answer's data, if its status is success. */
    byte[] send(Command command) throws CardException {
        Session open = session;
        return open == null
                ? sendClear(command)
                : exchange(open, command, protection, open.protect(command, protection));
    }

    /** A command in the clear ends the channel on the card, and so here. */
    byte[] sendClear(Command command) throws CardException {
        close();
        return Status.data(command, link.transmit(command.plain()));
    }

    /** For a command that carries a secret: it is enciphered whatever the protection in force, and wiped. */
    void sendSecret(Command command) throws CardException {
        try {
            exchange(required(), command, Protection.FULL, required().protect(command, Protection.FULL));
        } finally {
            Primitives.wipe(command.data);
        }
    }

    void sendKeyUpdate(Command template, String slot) throws CardException {
        exchange(required(), template, Protection.FULL, required().protectKeyUpdate(template, slot));
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    private Session required() {
        if (session == null) {
            throw new IllegalStateException("Keys travel only inside a secure channel");
        }
        return session;
    }

    private byte[] exchange(Session open, Command command, Protection used, byte[] element) throws CardException {
        byte[] clear;
        try {
            clear = unwrap(open, command, used.answer(), link.transmit(command.wrapped(used, element)));
        } catch (CardException | RuntimeException e) {
            close();
            throw e;
        }
        return Status.data(command, clear);
    }

    private static byte[] unwrap(Session open, Command command, Protection.Mode mode, byte[] answer)
            throws CardException {
        boolean bare = answer.length == Status.LENGTH && mode != Protection.Mode.PLAIN;
        if (bare || answer.length < Status.LENGTH) {
            Status.data(command, answer);
            throw new MalformedReplyException(command.name, TEXTS.get("bareSuccess"));
        }
        return open.open(answer, mode).orElseThrow(() -> MalformedReplyException.wrongProof(command.name));
    }
}
