package org.cardwright.engine.sam.internal;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.profiles.Chip;

/** Recognizes one make of SAM. */
public interface SamIdentifier {
    Chip chip();

    /** The SAM's serial or CSN; empty if this is another kind of chip. Changes nothing. */
    Optional<Uid> identify(CardLink link) throws CardException;
}
