package org.cardwright.engine.desfire;

import java.util.Optional;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.desfire.Version;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;

/**
 * What a card says of itself before any key is used.
 *
 * @param randomUid it shows a new UID each time it is presented, and {@code uid} is that one
 */
public record Identification(Version version, Uid uid, boolean randomUid) {
    private static final Texts TEXTS = Texts.of(Identification.class);
    /** PC/SC's registered id, in the ATR that a reader makes up for a memory card. */
    private static final String MEMORY_CARD = "A000000306";

    private static final Uid HIDDEN = Uid.of(new byte[7]);

    /** Empty for a chip that does not answer as a DESFire does. */
    public static Optional<Identification> of(CardLink link, Desfire card) throws CardException {
        Optional<Version> version = version(link, card);
        return version.isPresent() ? Optional.of(confirm(link, version.get())) : Optional.empty();
    }

    private static Optional<Version> version(CardLink link, Desfire card) throws CardException {
        if (Bytes.hex(link.atr()).contains(MEMORY_CARD)) {
            return Optional.empty();
        }
        try {
            return Optional.of(versionOutsideSession(card));
        } catch (CardRefusedException notDesfire) {
            return Optional.empty();
        }
    }

    /** A card that is still in an EV2 session misses the MAC, and its refusal ends that session. */
    private static Version versionOutsideSession(Desfire card) throws CardException {
        try {
            return card.version();
        } catch (CardRefusedException refusal) {
            if (Status.WRONG_LENGTH.caused(refusal) || Status.INTEGRITY_ERROR.caused(refusal)) {
                return card.version();
            }
            throw refusal;
        }
    }

    private static Identification confirm(CardLink link, Version version) throws CardException {
        // Keys derived from a garbled UID could never be found again, so the reader is asked as well.
        Reply seen = Anticollision.ask(link);
        Uid uid = seen.status() == Reply.SUCCESS ? Uid.of(seen.data()) : version.uid();
        boolean random = version.uid().equals(HIDDEN) || uid.length() != HIDDEN.length();
        if (!random && !uid.equals(version.uid())) {
            throw new MalformedReplyException(Anticollision.COMMAND, TEXTS.get("uid.differs"));
        }
        return new Identification(version, uid, random);
    }

    /** The same on the card's word alone, for an attempt that asks the reader later, before it writes. */
    static MetCard claimed(CardLink link, Desfire card, UidRecognition.Attempt recognition)
            throws CardException, Rejection {
        Version version = requireEv1(link, card);
        if (!version.uid().equals(HIDDEN)) {
            return new MetCard(version, version.uid(), version.uid());
        }
        Uid shown = confirm(link, version).uid();
        Uid uid = recognition
                .trueUid(card)
                .orElseThrow(() -> new Rejection(RejectReason.RANDOM_UID, TEXTS.get("uid.random", shown)));
        return new MetCard(version, uid, shown);
    }

    private static Version requireEv1(CardLink link, Desfire card) throws CardException, Rejection {
        Version version =
                version(link, card).orElseThrow(() -> new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.other")));
        if (version.isLight()) {
            throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.light"));
        }
        if (!version.speaksEv1()) {
            throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.generation", version.product()));
        }
        return version;
    }
}
