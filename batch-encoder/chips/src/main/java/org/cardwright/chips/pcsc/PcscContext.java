package org.cardwright.chips.pcsc;

import java.security.NoSuchAlgorithmException;
import java.util.List;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.TerminalFactory;
import jnasmartcardio.Smartcardio;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection to the PC/SC service. The JDK's own provider shares a single one for the life of the process, which
 * makes readers take turns and dies with the service; jnasmartcardio gives a new one each time.
 */
final class PcscContext implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(PcscContext.class);
    private static final Logger LOG = LoggerFactory.getLogger(PcscContext.class);

    private static final int SECURITY_VIOLATION = 0x8010006A;

    private static @Nullable TerminalFactory factory;

    private final Smartcardio.JnaCardTerminals terminals;

    private PcscContext(Smartcardio.JnaCardTerminals terminals) {
        this.terminals = terminals;
    }

    static PcscContext open() {
        try {
            return new PcscContext((Smartcardio.JnaCardTerminals) factory().terminals());
        } catch (Smartcardio.EstablishContextException e) {
            throw serviceDown(e);
        }
    }

    private static synchronized TerminalFactory factory() {
        if (factory == null) {
            try {
                factory = TerminalFactory.getInstance("PC/SC", null, new Smartcardio());
            } catch (NoSuchAlgorithmException | LinkageError e) {
                throw new Outage(TEXTS.get("service.missing")).because(e);
            }
        }
        return factory;
    }

    List<CardTerminal> terminals() {
        try {
            return terminals.list();
        } catch (CardException e) {
            throw serviceDown(e);
        }
    }

    static Refusal serviceDown(Exception cause) {
        Throwable failure = cause instanceof Smartcardio.EstablishContextException ? cause.getCause() : cause;
        boolean denied = failure instanceof Smartcardio.JnaPCSCException pcsc && (int) pcsc.code == SECURITY_VIOLATION;
        return new Outage(denied ? TEXTS.get("service.denied") : TEXTS.get("service.down")).because(cause);
    }

    @Override
    public void close() {
        try {
            terminals.close();
        } catch (CardException e) {
            LOG.debug("The PC/SC service had already dropped this connection: {}", e.getMessage());
        }
    }
}
