package org.cardwright.engine.personalization.internal;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;

/** One assumption, and the commands that put it to the card. */
public record Check(String id, Kind kind, Probe probe) {
    public enum Kind {
        ORDINARY,
        /** The checks after it make no sense unless it held. */
        PREREQUISITE,
        IRREVERSIBLE
    }

    /** A refusal or a malformed answer counts as false. */
    public interface Probe {
        boolean holds() throws CardException, NotTried;
    }

    /** A command that the card ought to refuse. */
    public interface Forbidden {
        void send() throws CardException;
    }

    /** What this card, or the SAMs at hand, do not allow to be tried. */
    public static final class NotTried extends Exception {
        private final transient Message reason;

        public NotTried(Message reason) {
            super(reason.toString());
            this.reason = reason;
        }

        public Message reason() {
            return reason;
        }
    }

    public static Check of(String id, Probe probe) {
        return new Check(id, Kind.ORDINARY, probe);
    }

    public static Check prerequisite(String id, Probe probe) {
        return new Check(id, Kind.PREREQUISITE, probe);
    }

    public static Check irreversible(String id, Probe probe) {
        return new Check(id, Kind.IRREVERSIBLE, probe);
    }

    /** An assumption that no spare card can show, listed so that the report does not seem to cover it. */
    public static Check notTestable(String id, Message reason) {
        return of(id, () -> {
            throw new NotTried(reason);
        });
    }

    public static boolean isRefused(Forbidden command) throws CardException {
        try {
            command.send();
            return false;
        } catch (CardRefusedException expected) {
            return true;
        }
    }
}
