package org.cardwright.engine.samc1;

import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.StationSams;

/**
 * An encoder for which the station's SAMs do all the cryptography, so that it sees no key.
 *
 * @deprecated The engine's chips use {@code SamBackedEncoder}.
 */
@Deprecated
public record SamEncoder(StationSams sams, Meeting meeting) implements Encoder {
    /** As {@link Encoder#meet}. */
    @FunctionalInterface
    public interface Meeting {
        Candidate meet(CardLink card) throws CardException, Rejection;
    }

    @Override
    public Candidate meet(CardLink card) throws CardException, Rejection {
        return meeting.meet(card);
    }

    @Override
    public boolean needsCardKeys() {
        return false;
    }

    @Override
    public List<Message> warnings() {
        return sams.warnings();
    }
}
