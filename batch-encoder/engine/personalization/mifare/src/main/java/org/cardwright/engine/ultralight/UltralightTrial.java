package org.cardwright.engine.ultralight;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.OriginalityRule;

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
    private final OriginalityRule originality;
    private boolean counterUsed;

    private UltralightTrial(CardLink link, Ultralight ticket, OriginalityRule originality) throws CardException {
        this.originality = originality;
        this.link = link;
        this.ticket = ticket;
        uid = ticket.uid();
    }

    static Optional<ChipTrial> on(CardLink link, OriginalityRule originality) throws CardException {
        Optional<Ultralight> ticket = Ultralight.on(link);
        return ticket.isPresent()
                ? Optional.of(new UltralightTrial(link, ticket.get(), originality))
                : Optional.empty();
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
                Check.prerequisite("ultralight.frames", this::passesFrames),
                Check.of("ultralight.counter", this::readsCounter),
                Check.of("ultralight.originality", this::isGenuine),
                Check.irreversible("ultralight.increment", this::raisesCounter),
                Check.irreversible("ultralight.lock", this::locksPage));
    }

    @Override
    public CardState restore() throws CardException {
        link.reset();
        byte[] blank = blank(page(DATA_PAGE));
        ticket.writePage(DATA_PAGE, blank);
        if (!Arrays.equals(page(DATA_PAGE), blank)) {
            return CardState.NOT_RESTORED;
        }
        return locks().equals(UNLOCKED) && !counterUsed ? CardState.AS_DELIVERED : CardState.PERMANENTLY_CHANGED;
    }

    private boolean keepsPage() throws CardException {
        byte[] marked = marked(page(DATA_PAGE));
        ticket.writePage(DATA_PAGE, marked);
        return Arrays.equals(page(DATA_PAGE), marked);
    }

    private boolean passesFrames() throws CardException {
        byte[] pages = ticket.readPages(0, LAST_PAGE + 1);
        try (FrameRun frames = ticket.rawFrames()) {
            return frames.isEv1() && Arrays.equals(frames.readPages(0, LAST_PAGE + 1), pages);
        }
    }

    /** The line goes back and forth between raw frames and pages, so the reader must too. */
    private boolean readsCounter() throws CardException {
        boolean torn;
        try (FrameRun frames = ticket.rawFrames()) {
            counterUsed = frames.counter(COUNTER) != 0;
            torn = frames.counterTorn(COUNTER);
        }
        return !torn && ticket.uid().equals(uid);
    }

    private boolean isGenuine() throws CardException {
        try (FrameRun frames = ticket.rawFrames()) {
            return originality.accepts(frames.originality(uid));
        }
    }

    private boolean raisesCounter() throws CardException {
        try (FrameRun frames = ticket.rawFrames()) {
            int before = frames.counter(COUNTER);
            counterUsed = true;
            return frames.increment(COUNTER, 1) == before + 1 && !frames.counterTorn(COUNTER);
        }
    }

    private boolean locksPage() throws CardException {
        byte[] before = page(LAST_PAGE);
        byte[] lockPage = ByteBuffer.wrap(page(LOCK_PAGE))
                .put(LOCKS_AT, LAST_PAGE_LOCKED.toArray())
                .array();
        try (FrameRun frames = ticket.rawFrames()) {
            frames.writePage(LOCK_PAGE, lockPage);
        }
        link.reset();
        try (FrameRun frames = ticket.rawFrames()) {
            frames.writePage(LAST_PAGE, marked(before));
        }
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
