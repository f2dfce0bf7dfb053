package org.cardwright.chips.reader;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** An answer had the wrong length, checksum or MAC, so the command may or may not have taken effect. */
public final class MalformedReplyException extends CardException {
    private static final Texts TEXTS = Texts.of(MalformedReplyException.class);

    public MalformedReplyException(String command, Message fault) {
        super(TEXTS.get("malformed", command, fault));
    }

    public static MalformedReplyException wrongLength(String command, int length) {
        return new MalformedReplyException(command, TEXTS.get("malformed.length", length));
    }

    /** For an answer that nothing protects, and that was read twice. */
    public static MalformedReplyException unsteady(String command) {
        return new MalformedReplyException(command, TEXTS.get("malformed.unsteady"));
    }

    public static MalformedReplyException wrongProof(String command) {
        return new MalformedReplyException(command, TEXTS.get("malformed.proof"));
    }
}
