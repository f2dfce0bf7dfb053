package org.cardwright.engine.desfire;

import java.util.List;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;

/** Makes DESFire cards, whoever holds their keys. */
public final class DesfireEncoder implements Encoder {
    private final KeyHolders holders;

    /** Closing the encoder closes the holders. */
    public DesfireEncoder(KeyHolders holders) {
        this.holders = holders;
    }

    @Override
    public Candidate meet(CardLink link) throws CardException, Rejection {
        Desfire card = new Desfire(link);
        return new DesfireCandidate(card, link, Identification.claimedUid(link, card), holders);
    }

    @Override
    public boolean needsCardKeys() {
        return holders.needsCardKeys();
    }

    @Override
    public List<Message> warnings() {
        return holders.warnings();
    }

    @Override
    public void close() {
        holders.close();
    }
}
