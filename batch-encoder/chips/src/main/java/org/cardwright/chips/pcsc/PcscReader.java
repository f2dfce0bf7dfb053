package org.cardwright.chips.pcsc;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.smartcardio.CardException;
import javax.smartcardio.CardNotPresentException;
import javax.smartcardio.CardTerminal;
import jnasmartcardio.Smartcardio;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.chips.reader.internal.ReaderDialect;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** One reader, with a connection to the service of its own that is made anew after any outage. */
final class PcscReader implements CardReader {
    private static final Texts TEXTS = Texts.of(PcscReader.class);
    private static final int SHARING_VIOLATION = 0x8010000B;
    private static final int NO_SMARTCARD = 0x8010000C;
    private static final int UNRESPONSIVE_CARD = 0x80100066;
    /** How soon a card is noticed that took a released one's place without the reader being seen empty. */
    private static final long SWAP_CHECK_MILLIS = 100;

    private final String name;
    private final ReaderDialect dialect;
    private @Nullable PcscContext context;
    private @Nullable CardTerminal terminal;
    private @Nullable PcscCard card;
    private boolean released;

    PcscReader(String name) {
        this.name = name;
        this.dialect = new ReaderDialect(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<CardLink> awaitCard(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            CardTerminal reader = terminal();
            if (released && !awaitDeparture(reader, deadline)) {
                return Optional.empty();
            }
            disconnect();
            if (!reader.waitForCardPresent(millisUntil(deadline))) {
                return stillPlugged();
            }
            card = PcscCard.connect(reader);
            return Optional.of(dialect.adapt(card));
        } catch (CardNotPresentException e) {
            return Optional.empty();
        } catch (CardException e) {
            return afterFailure(e);
        }
    }

    /** The released card's connection is kept, because only that can tell it from the next card. */
    private boolean awaitDeparture(CardTerminal reader, long deadline) throws CardException {
        while (card != null && card.stillThere()) {
            if (deadline - System.nanoTime() <= 0) {
                return false;
            }
            if (reader.waitForCardAbsent(Math.min(SWAP_CHECK_MILLIS, millisUntil(deadline)))) {
                break;
            }
        }
        return true;
    }

    /** To a service that waits for a card, a reader unplugged meanwhile can look like an empty one. */
    private Optional<CardLink> stillPlugged() {
        terminal = null;
        terminal();
        return Optional.empty();
    }

    private Optional<CardLink> afterFailure(CardException failure) {
        int code = failure instanceof Smartcardio.JnaPCSCException pcsc ? (int) pcsc.code : 0;
        if (code == NO_SMARTCARD) {
            return Optional.empty();
        }
        close();
        Message cause =
                switch (code) {
                    case SHARING_VIOLATION -> TEXTS.get("reader.busy", name);
                    case UNRESPONSIVE_CARD -> TEXTS.get("card.mute", name);
                    default -> TEXTS.get("reader.failed", name, "%08X".formatted(code));
                };
        // If the service or the reader is gone, this says so instead.
        terminal();
        throw new Outage(cause).because(failure);
    }

    private CardTerminal terminal() {
        if (terminal != null) {
            return terminal;
        }
        try {
            if (context == null) {
                context = PcscContext.open();
            }
            terminal = context.terminals().stream()
                    .filter(candidate -> candidate.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new Outage(TEXTS.get("reader.unplugged", name)));
            return terminal;
        } catch (Outage e) {
            close();
            throw e;
        }
    }

    /** Never zero, which PC/SC takes for no limit. */
    private static long millisUntil(long deadline) {
        return Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));
    }

    @Override
    public void release() {
        released = card != null;
    }

    @Override
    public void offerAgain() {
        disconnect();
    }

    private void disconnect() {
        if (card != null) {
            card.disconnect();
        }
        card = null;
        released = false;
    }

    @Override
    public void close() {
        disconnect();
        if (context != null) {
            context.close();
        }
        context = null;
        terminal = null;
    }
}
