package org.cardwright.engine.desfire;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.OriginalityRule;

/** Makes DESFire cards, whoever holds their keys. */
public final class DesfireEncoder implements Encoder {
    private final KeyHolders holders;
    private final OriginalityRule originality;
    private final Optional<UidRecognition> recognition;

    /** Closing the encoder closes the holders. */
    public DesfireEncoder(KeyHolders holders) {
        this(holders, OriginalityRule.BY_PROFILE, Optional.empty());
    }

    DesfireEncoder(KeyHolders holders, OriginalityRule originality, Optional<UidRecognition> recognition) {
        this.holders = holders;
        this.originality = originality;
        this.recognition = recognition;
    }

    @Override
    public Candidate meet(CardLink link) throws CardException, Rejection {
        return meet(link, Optional::empty);
    }

    @Override
    public Candidate meet(CardLink link, Supplier<Optional<CardKeys>> keysOfAnother) throws CardException, Rejection {
        Desfire card = new Desfire(link);
        MetCard met = Identification.claimed(
                link,
                card,
                hiding ->
                        recognition.isPresent() ? recognition.get().trueUid(hiding, keysOfAnother) : Optional.empty());
        KeyHolders learning = job -> {
            recognition.ifPresent(known -> known.learn(job.keys()));
            return holders.borrow(job);
        };
        return new DesfireCandidate(card, link, met, learning, originality);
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
        recognition.ifPresent(UidRecognition::close);
        holders.close();
    }
}
