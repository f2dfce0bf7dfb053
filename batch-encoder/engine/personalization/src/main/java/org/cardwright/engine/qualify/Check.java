package org.cardwright.engine.qualify;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** One assumption, and the commands that put it to the card. */
record Check(String id, Kind kind, Probe probe) {
    enum Kind {
        ORDINARY,
        /** The checks after it make no sense unless it held. */
        FOUNDATION,
        IRREVERSIBLE
    }

    /** A refusal or a malformed answer counts as false. */
    interface Probe {
        boolean holds() throws CardException, Untried;
    }

    /** A command that the card ought to refuse. */
    interface Forbidden {
        void send() throws CardException;
    }

    /** What this card, or the SAMs at hand, do not allow to be tried. */
    static final class Untried extends Exception {
        private final transient Message reason;

        Untried(Message reason) {
            super(reason.toString());
            this.reason = reason;
        }

        Message reason() {
            return reason;
        }
    }

    static Check of(String id, Probe probe) {
        return new Check(id, Kind.ORDINARY, probe);
    }

    static Check foundation(String id, Probe probe) {
        return new Check(id, Kind.FOUNDATION, probe);
    }

    static Check irreversible(String id, Probe probe) {
        return new Check(id, Kind.IRREVERSIBLE, probe);
    }

    /** An assumption that no spare card can show, listed so that the report does not seem to cover it. */
    static Check beyondReach(String id, Message reason) {
        return of(id, () -> {
            throw new Untried(reason);
        });
    }

    static boolean isRefused(Forbidden command) throws CardException {
        try {
            command.send();
            return false;
        } catch (CardRefusedException expected) {
            return true;
        }
    }

    Message subject() {
        return Texts.of(Check.class).get("check." + id);
    }
}
