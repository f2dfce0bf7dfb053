package org.cardwright.engine.line;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.Clearance.Supply;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.SerialTakenException;
import org.cardwright.journal.ledger.Visit;
import org.cardwright.profiles.CardData;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt to encode one card. Its intent is on disk before the first write, and its result before the outcome is returned. */
final class EncodingAttempt implements CardNotes {
    private static final Logger LOG = LoggerFactory.getLogger(EncodingAttempt.class);
    private static final Texts TEXTS = Texts.of(EncodingAttempt.class);
    private static final Uid NO_UID = Uid.of(new byte[0]);

    private final LineContext context;
    private final String reader;
    private final CountingLink card;
    private final Map<String, String> notes = new HashMap<>();
    private Instant started;
    private @Nullable Uid uid;

    /** Set once the row is this card's permanently: by the order, or by an intent. */
    private @Nullable OrderRow ownRow;

    private boolean intended;
    private int writeExchanges;

    EncodingAttempt(LineContext context, String reader, CardLink card) {
        this.context = context;
        this.reader = reader;
        this.card = new CountingLink(card);
        this.started = context.clock().instant();
    }

    Outcome run() throws CardException, Rejection, InterruptedException {
        Outcome outcome = identifyAndEncode();
        if (outcome instanceof Outcome.AlreadyDone done) {
            // One flipped bit can turn a blank's UID into its finished neighbour's, and send it to the good bin.
            try (Candidate again = context.encoder().meet(card, this::keysOfEarlierCard)) {
                if (!again.uid().equals(done.uid())) {
                    throw new MalformedReplyException("UID", TEXTS.get("card.uidUnsteady"));
                }
            }
        }
        return outcome;
    }

    private Outcome identifyAndEncode() throws CardException, Rejection, InterruptedException {
        try (Candidate candidate = context.encoder().meet(card, this::keysOfEarlierCard)) {
            Uid cardUid = candidate.uid();
            uid = cardUid;
            context.allocator().lockCard(cardUid);
            try {
                return assignRow(candidate, cardUid);
            } finally {
                context.allocator().unlockCard(cardUid);
            }
        }
    }

    private Optional<CardKeys> keysOfEarlierCard() {
        for (CardRecord earlier : context.allocator().earlierCards()) {
            try {
                OrderRow row = context.allocator().rowFor(earlier.uid(), earlier.serial());
                context.clearance().admit(new Seat(earlier.uid(), row.serial()));
                return Optional.of(context.prefetcher().take(row, earlier.uid()).keys());
            } catch (Rejection withdrawn) {
                LOG.debug("No keys of {}: {}", earlier.uid(), withdrawn.getMessage());
            }
        }
        return Optional.empty();
    }

    /** Records that this attempt was the last. */
    Outcome reject(RejectReason reason, Message detail) {
        if (uid == null) {
            uid = Anticollision.uid(card).orElse(null);
        }
        CardRecord after = context.ledger().rejected(context.actor(), visit(), reason.id(), detail.toString());
        if (ownRow != null) {
            context.allocator().mark(ownRow, CardStatus.REJECTED);
        } else if (after.status() == CardStatus.REJECTED
                && after.serial().isPresent()
                && after.batch().equals(context.batch())) {
            // Begun in an earlier attempt, and now too damaged to be identified: its row is scrap.
            context.allocator().restore(after, false);
        } else {
            context.allocator().rejectWithoutRow(uid());
        }
        return new Outcome.Rejected(uid(), reason, detail);
    }

    Optional<Uid> uid() {
        return Optional.ofNullable(uid);
    }

    int writeExchanges() {
        return writeExchanges;
    }

    int verifyExchanges() {
        return card.exchanges() - writeExchanges;
    }

    @Override
    public Optional<String> get(String name) {
        return Optional.ofNullable(notes.get(name));
    }

    @Override
    public void put(String name, String value) {
        notes.put(name, value);
        if (intended) {
            context.ledger().note(context.actor(), visit(), Map.of(name, value));
        }
    }

    private Outcome assignRow(Candidate candidate, Uid cardUid) throws CardException, Rejection {
        Optional<CardRecord> known = context.ledger()
                .card(context.profile().name(), cardUid)
                .filter(earlier -> earlier.serial().isPresent());
        OrderRow row = context.allocator().rowFor(cardUid, known.flatMap(CardRecord::serial));
        known.ifPresent(earlier -> {
            started = earlier.started();
            notes.putAll(earlier.notes());
        });
        if (known.filter(earlier -> earlier.status() == CardStatus.ENCODED).isPresent()) {
            return confirmEncoded(candidate, cardUid, row);
        }
        if (known.isPresent() || !context.allocator().assignsSerialsOnArrival()) {
            ownRow = row;
        }
        try {
            return encode(candidate, cardUid, row, known.isPresent());
        } finally {
            if (ownRow == null) {
                context.allocator().releaseRow(row);
            }
        }
    }

    private Outcome confirmEncoded(Candidate candidate, Uid cardUid, OrderRow row) throws CardException, Rejection {
        if (candidate.uidMayRepeat()) {
            Supply supply = context.prefetcher().take(row, cardUid);
            try (CardKeys keys = supply.keys()) {
                candidate.confirmFinished(job(cardUid, row, supply, true));
            }
        }
        // Its result may still be waiting for a full disk.
        var unused = context.ledger().journal().flush();
        context.allocator().mark(row, CardStatus.ENCODED);
        context.allocator().clearRejectWithoutRow(cardUid);
        return new Outcome.AlreadyDone(cardUid, row.serial());
    }

    private Outcome encode(Candidate candidate, Uid cardUid, OrderRow row, boolean resumed)
            throws CardException, Rejection {
        Seat seat = new Seat(cardUid, row.serial());
        context.clearance().admit(seat);
        Supply supply = context.prefetcher().take(row, cardUid);
        try (CardKeys keys = supply.keys()) {
            // In place of this card's keys, the authority may just have sent a refusal.
            context.clearance().admit(seat);
            CardJob job = job(cardUid, row, supply, resumed);
            candidate.inspect(job);
            intend(row);
            candidate.write(job);
            writeExchanges = card.exchanges();
            candidate.verify(job);
        }
        context.ledger().encoded(context.actor(), visit(), Map.of());
        context.allocator().mark(row, CardStatus.ENCODED);
        context.allocator().clearRejectWithoutRow(cardUid);
        return new Outcome.Encoded(cardUid, row.serial());
    }

    private void intend(OrderRow row) throws Rejection {
        try {
            context.ledger().intend(context.actor(), visit(), row.serial(), notes);
        } catch (SerialTakenException taken) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, taken.message());
        } finally {
            // An intent that a full disk held up still binds its serial, and reaches the disk later.
            if (context.ledger()
                    .card(context.profile().name(), row.serial())
                    .map(CardRecord::uid)
                    .equals(uid())) {
                ownRow = row;
                context.allocator().mark(row, CardStatus.INTERRUPTED);
            }
        }
        intended = true;
    }

    private CardJob job(Uid cardUid, OrderRow row, Supply supply, boolean resumed) {
        Map<String, String> columns = new HashMap<>(row.columns());
        columns.putAll(supply.columns());
        CardData data = context.sealer().seal(new CardData(cardUid, row.serial(), columns, started), this);
        return new CardJob(data, context.profile().image(data), supply.keys(), resumed, this);
    }

    private Visit visit() {
        return new Visit(context.profile().name(), uid().orElse(NO_UID), context.batch(), reader, started);
    }
}
