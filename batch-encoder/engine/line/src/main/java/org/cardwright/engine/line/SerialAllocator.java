package org.cardwright.engine.line;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;

/** Which of an order's rows are done, and which row a card gets. Thread-safe. */
final class SerialAllocator {
    private static final Texts TEXTS = Texts.of(SerialAllocator.class);

    private final Order order;
    private final boolean serialIsCardsOwn;
    private final BitSet encoded = new BitSet();
    private final BitSet rejected = new BitSet();
    private final BitSet interrupted = new BitSet();

    /** Rows whose serial is bound to a card, or set aside for the one on a reader. */
    private final BitSet taken = new BitSet();

    private final Set<Uid> onReaders = new HashSet<>();
    private final Set<Uid> rejectsWithoutRow = new HashSet<>();
    private final Map<CardStatus, CardRecord> earlierByStatus = new EnumMap<>(CardStatus.class);
    private int rejectsWithoutUid;
    private int encodedCount;
    private int rejectedCount;
    private int firstFree;

    SerialAllocator(Order order, boolean serialIsCardsOwn) {
        this.order = order;
        this.serialIsCardsOwn = serialIsCardsOwn;
    }

    /** Takes in an earlier run's card. With {@code retryRejects}, the line waits for a rejected card of the order again. */
    synchronized void restore(CardRecord card, boolean retryRejects) {
        Optional<OrderRow> row =
                order.hasUids() ? order.find(card.uid()) : card.serial().flatMap(order::find);
        if (row.isPresent() && card.serial().isPresent()) {
            earlierByStatus.put(card.status(), card);
        }
        if (row.isPresent() && !(retryRejects && order.hasUids() && card.status() == CardStatus.REJECTED)) {
            mark(row.get(), card.status());
        }
    }

    /** A few of the cards that earlier runs gave a serial: one of each status. */
    synchronized List<CardRecord> earlierCards() {
        return List.copyOf(earlierByStatus.values());
    }

    /** Waits until no other reader has this card, as when it was moved in a hurry. */
    synchronized void lockCard(Uid uid) throws InterruptedException {
        while (!onReaders.add(uid)) {
            wait();
        }
    }

    synchronized void unlockCard(Uid uid) {
        onReaders.remove(uid);
        notifyAll();
    }

    /**
     * The card's row. Where serials go to cards as they come, a new card's is set aside until {@link #releaseRow}.
     *
     * @param bound the serial that the journal has for the card
     */
    synchronized OrderRow rowFor(Uid uid, Optional<Serial> bound) throws Rejection {
        Optional<OrderRow> row;
        if (order.hasUids()) {
            row = order.find(uid);
        } else if (serialIsCardsOwn) {
            row = order.find(Serial.of(uid));
        } else {
            row = bound.isPresent() ? order.find(bound.get()) : nextFree();
        }
        if (bound.isPresent() && !row.map(OrderRow::serial).equals(bound)) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("card.otherSerial", uid, bound.get()));
        }
        return row.orElseThrow(() -> new Rejection(RejectReason.NOT_IN_ORDER, whyNotInOrder(uid)));
    }

    /** The card never got as far as an intent, so its serial can go to the next. */
    synchronized void releaseRow(OrderRow row) {
        if (assignsSerialsOnArrival()) {
            taken.clear(row.index());
            firstFree = Math.min(firstFree, row.index());
        }
    }

    boolean assignsSerialsOnArrival() {
        return !order.hasUids() && !serialIsCardsOwn;
    }

    synchronized void mark(OrderRow row, CardStatus status) {
        int index = row.index();
        if (encoded.get(index)) {
            return;
        }
        encodedCount += status == CardStatus.ENCODED ? 1 : 0;
        rejectedCount += (status == CardStatus.REJECTED ? 1 : 0) - (rejected.get(index) ? 1 : 0);
        encoded.set(index, status == CardStatus.ENCODED);
        rejected.set(index, status == CardStatus.REJECTED);
        interrupted.set(index, status == CardStatus.INTERRUPTED);
        taken.set(index);
    }

    /** A reject that has no row yet: it takes the order's row for its UID, if there is one. */
    synchronized void rejectWithoutRow(Optional<Uid> uid) {
        Optional<OrderRow> row = uid.flatMap(order::find).filter(found -> !encoded.get(found.index()));
        if (row.isPresent()) {
            mark(row.get(), CardStatus.REJECTED);
        } else if (uid.isPresent()) {
            rejectsWithoutRow.add(uid.get());
        } else {
            rejectsWithoutUid++;
        }
    }

    /** A card that was rejected and then passed is no reject. */
    synchronized void clearRejectWithoutRow(Uid uid) {
        rejectsWithoutRow.remove(uid);
    }

    synchronized boolean isEncoded(int index) {
        return encoded.get(index);
    }

    synchronized int firstUnfinished() {
        return encoded.nextClearBit(0);
    }

    synchronized boolean isSettled() {
        return encodedCount + rejectedCount == order.size();
    }

    /** False while every serial is set aside for a card on some reader, so that another card would get none. */
    synchronized boolean hasRoom(int cardsWithoutRow) {
        if (!assignsSerialsOnArrival()) {
            return true;
        }
        return order.size() - encodedCount - rejectedCount > cardsWithoutRow;
    }

    synchronized LineStatus.Counts counts() {
        return new LineStatus.Counts(
                order.size(),
                encodedCount,
                rejectedCount,
                interrupted.cardinality(),
                rejectsWithoutRow.size() + rejectsWithoutUid);
    }

    private Optional<OrderRow> nextFree() {
        firstFree = taken.nextClearBit(firstFree);
        if (firstFree >= order.size()) {
            return Optional.empty();
        }
        taken.set(firstFree);
        return Optional.of(order.row(firstFree));
    }

    private Message whyNotInOrder(Uid uid) {
        if (assignsSerialsOnArrival()) {
            return TEXTS.get("card.noSerialLeft", uid);
        }
        return order.find(uid.reversed())
                .map(row -> TEXTS.get("card.reversed", uid, uid.reversed(), row.sourceRow()))
                .orElseGet(() -> TEXTS.get("card.notInOrder", uid));
    }
}
