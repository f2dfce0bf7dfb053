package org.cardwright.engine.sam;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.internal.SamIdentifier;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.jspecify.annotations.Nullable;

/** One attached SAM in its reader. Only the thread that has taken it from the {@link FairQueue} may use it. */
final class SamSlot {
    private static final Texts TEXTS = Texts.of(SamSlot.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    final AttachedSam sam;
    volatile Optional<Message> warning = Optional.empty();

    private final Supplier<CardReader> opener;
    private final Set<SamRequirement<?>> unsuited = ConcurrentHashMap.newKeySet();
    private @Nullable CardReader reader;
    private @Nullable SamLink link;
    private @Nullable SamRequirement<?> openedFor;
    private @Nullable Object opened;

    SamSlot(AttachedSam sam, Supplier<CardReader> opener) {
        this.sam = sam;
        this.opener = opener;
    }

    /** Any thread may ask. */
    boolean mayServe(SamRequirement<?> need) {
        return sam.chip() == need.chip() && sam.master() == need.master() && !unsuited.contains(need);
    }

    /** Empty if this SAM lacks what is needed. */
    <S> Optional<S> prepare(SamRequirement<S> need) {
        try {
            Optional<S> ready = open(need);
            if (ready.isPresent()) {
                warning = need.check(ready.get());
            }
            return ready;
        } catch (Outage passedOver) {
            warning = Optional.of(passedOver.message());
            throw passedOver;
        } catch (CardException e) {
            disconnect();
            throw new Outage(TEXTS.get("failed", sam.serial(), e.message())).because(e);
        }
    }

    /** The SAM after a reset, as if it had just been laid on any reader. */
    CardLink bare(SamIdentifier family) throws CardException {
        disconnect();
        return link(family).wire;
    }

    private SamLink link(SamIdentifier family) throws CardException {
        opened = null;
        if (link != null) {
            return link;
        }
        try {
            reader = opener.get();
            SamLink found = new SamLink(reader.awaitCard(TIMEOUT).orElseThrow(this::missing));
            Optional<Uid> serial = family.identify(found);
            if (!serial.equals(Optional.of(sam.serial()))) {
                throw new Outage(TEXTS.get(
                        "swapped",
                        sam.place(),
                        sam.serial(),
                        serial.map(Uid::toString).orElse("?")));
            }
            link = found;
            return found;
        } finally {
            if (link == null) {
                disconnect();
            }
        }
    }

    void disconnect() {
        opened = null;
        unsuited.clear();
        warning = Optional.empty();
        link = null;
        CardReader was = reader;
        reader = null;
        if (was != null) {
            was.close();
        }
    }

    @SuppressWarnings("unchecked") // What an equal need opened is of that need's type.
    private <S> Optional<S> open(SamRequirement<S> need) throws CardException {
        if (opened != null && need.equals(openedFor)) {
            return Optional.of((S) opened);
        }
        Optional<S> ready = need.open(link(need));
        if (ready.isEmpty()) {
            unsuited.add(need);
        }
        openedFor = need;
        opened = ready.orElse(null);
        return ready;
    }

    private Outage missing() {
        return new Outage(TEXTS.get("missing", sam.serial(), sam.place()));
    }

    /** A lost SAM must not pass for a pulled card, which the line would simply wait for. */
    private final class SamLink implements CardLink {
        private final CardLink wire;

        SamLink(CardLink wire) {
            this.wire = wire;
        }

        @Override
        public byte[] atr() {
            return wire.atr();
        }

        @Override
        public byte[] transmit(byte[] command) {
            try {
                return wire.transmit(command);
            } catch (CardLostException e) {
                disconnect();
                throw missing().because(e);
            }
        }
    }
}
