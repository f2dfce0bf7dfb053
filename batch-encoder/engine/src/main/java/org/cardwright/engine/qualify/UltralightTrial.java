package org.cardwright.engine.qualify;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** One page of a ticket and, for good, its last counter and the lock of its last page. */
final class UltralightTrial implements ChipTrial {
    private static final Texts TEXTS = Texts.of(UltralightTrial.class);
    private static final int LOCK_PAGE = 2;
    private static final int LOCKS_AT = 2;
    private static final int DATA_PAGE = 4;
    private static final int LAST_PAGE = 0x0F;
    private static final int COUNTER = 2;
    private static final Bytes UNLOCKED = Bytes.fromHex("0000");
    private static final Bytes LAST_PAGE_LOCKED = Bytes.fromHex("0080");

    /** A blank page is one byte four times. The trial's mark ends in that byte, so any later run can put it back. */
    private static final byte[] MARK = {'C', 'W', 'Q'};

    private final CardLink link;
    private final Ultralight ticket;
    private final Uid uid;
    private boolean counterUsed;

    private UltralightTrial(CardLink link, Ultralight ticket) throws CardException {
        this.link = link;
        this.ticket = ticket;
        uid = ticket.uid();
    }

    static Optional<ChipTrial> on(CardLink link) throws CardException {
        Optional<Ultralight> ticket = Ultralight.on(link);
        return ticket.isPresent() ? Optional.of(new UltralightTrial(link, ticket.get())) : Optional.empty();
    }

    @Override
    public String chip() {
        return "MIFARE Ultralight";
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public boolean isSpare() throws CardException {
        byte[] found = page(DATA_PAGE);
        return Set.of(UNLOCKED, LAST_PAGE_LOCKED).contains(locks())
                && (Arrays.equals(found, blank(found)) || Arrays.equals(found, marked(found)));
    }

    @Override
    public Optional<Message> irreversible() {
        return Optional.of(TEXTS.get("irreversible.ultralight"));
    }

    @Override
    public List<Check> checks() {
        return List.of(
                Check.of("ultralight.page", this::keepsPage),
                Check.foundation("ultralight.frames", ticket::isEv1),
                Check.of("ultralight.counter", this::readsCounter),
                Check.irreversible("ultralight.increment", this::raisesCounter),
                Check.irreversible("ultralight.lock", this::locksPage));
    }

    @Override
    public boolean restore() throws CardException {
        link.reset();
        byte[] blank = blank(page(DATA_PAGE));
        ticket.writePage(DATA_PAGE, blank);
        return Arrays.equals(page(DATA_PAGE), blank) && locks().equals(UNLOCKED) && !counterUsed;
    }

    private boolean keepsPage() throws CardException {
        byte[] marked = marked(page(DATA_PAGE));
        ticket.writePage(DATA_PAGE, marked);
        return Arrays.equals(page(DATA_PAGE), marked);
    }

    /** The line goes back and forth between raw frames and pages, so the reader must too. */
    private boolean readsCounter() throws CardException {
        counterUsed = ticket.counter(COUNTER) != 0;
        return !ticket.counterTorn(COUNTER) && ticket.uid().equals(uid);
    }

    private boolean raisesCounter() throws CardException {
        int target = Math.min(ticket.counter(COUNTER) + 1, Ultralight.MAX_COUNTER);
        counterUsed = true;
        return ticket.raiseCounterTo(COUNTER, target) == target && !ticket.counterTorn(COUNTER);
    }

    private boolean locksPage() throws CardException {
        byte[] before = page(LAST_PAGE);
        ticket.writePage(
                LOCK_PAGE,
                ByteBuffer.wrap(page(LOCK_PAGE))
                        .put(LOCKS_AT, LAST_PAGE_LOCKED.toArray())
                        .array());
        link.reset();
        // Some readers report a NAK as success, so only the page's content counts.
        Check.isRefused(() -> ticket.writePage(LAST_PAGE, marked(before)));
        link.reset();
        return locks().equals(LAST_PAGE_LOCKED) && Arrays.equals(page(LAST_PAGE), before);
    }

    private Bytes locks() throws CardException {
        return Bytes.of(Arrays.copyOfRange(page(LOCK_PAGE), LOCKS_AT, Ultralight.PAGE_SIZE));
    }

    private byte[] page(int number) throws CardException {
        return ticket.readPages(number, 1);
    }

    private static byte[] blank(byte[] page) {
        byte[] blank = new byte[Ultralight.PAGE_SIZE];
        Arrays.fill(blank, page[MARK.length]);
        return blank;
    }

    private static byte[] marked(byte[] page) {
        return ByteBuffer.wrap(page.clone()).put(MARK).array();
    }
}
