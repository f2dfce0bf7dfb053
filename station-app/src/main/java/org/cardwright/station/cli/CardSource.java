package org.cardwright.station.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name one card. Declare it as {@code @ArgGroup(multiplicity = "1")}. */
public final class CardSource {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    @Option(
            names = "--reader",
            paramLabel = "NAME",
            description = "The reader that has the card: its name, or a part of it.")
    private @Nullable String readerName;

    @Option(names = "--uid", paramLabel = "HEX", description = "A simulated card of this home.")
    private @Nullable Uid uid;

    /** The reader, which is closed at the end of the run. */
    CardReader reader(Invocation invocation) {
        Station station = invocation.station();
        return invocation.closeLater(
                uid != null
                        ? SimulatedReader.holding(station, uid)
                        : PcscReaders.open(
                                AttachedReaders.resolve(station.home(), Objects.requireNonNull(readerName))));
    }

    public CardLink card(Invocation invocation) {
        return await(invocation, reader(invocation));
    }

    /** Waits a minute for a card, and says so if none is there yet. */
    public static CardLink await(Invocation invocation, CardReader reader) {
        for (long poll = 0; poll < TIMEOUT.dividedBy(POLL); poll++) {
            invocation.requireNotStopped();
            Optional<CardLink> card = reader.awaitCard(POLL);
            if (card.isPresent()) {
                return card.get();
            }
            if (poll == 0) {
                invocation.terminal().note("Waiting for a card on " + reader.name() + "...");
            }
        }
        throw new Refusal(
                Refusal.Kind.NOT_READY,
                Message.verbatim("No card came to " + reader.name() + ". Lay one on it and try again."));
    }
}
