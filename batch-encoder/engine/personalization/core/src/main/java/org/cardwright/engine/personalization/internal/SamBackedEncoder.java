package org.cardwright.engine.personalization.internal;

import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;

/** An encoder for which the station's SAMs do all the cryptography, so that it sees no key. */
public record SamBackedEncoder(ChipContext context, Encoder cards) implements Encoder {
    @Override
    public Candidate meet(CardLink card) throws CardException, Rejection {
        return cards.meet(card);
    }

    @Override
    public boolean needsCardKeys() {
        return false;
    }

    @Override
    public List<Message> warnings() {
        return context.samWarnings();
    }
}
