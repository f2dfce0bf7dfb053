package org.cardwright.engine.qualify;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;

/** A link that times each exchange, and keeps only the command's name. */
final class TimedLink implements CardLink {
    private static final double NANOS_A_MILLI = 1e6;

    private final CardLink link;
    private final Map<String, LongSummaryStatistics> nanosByCommand = new TreeMap<>();
    private Function<byte[], Optional<String>> names = apdu -> Optional.empty();
    private String lastCommand = "";

    TimedLink(CardLink link) {
        this.link = link;
    }

    /** What went before, in finding out the chip, is not counted. */
    void start(Function<byte[], Optional<String>> commandNames) {
        names = commandNames;
        nanosByCommand.clear();
    }

    @Override
    public byte[] atr() {
        return link.atr();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        lastCommand =
                ReaderCommands.name(command).or(() -> names.apply(command)).orElse(lastCommand);
        long startedAt = System.nanoTime();
        byte[] answer = link.transmit(command);
        long nanos = System.nanoTime() - startedAt;
        nanosByCommand
                .computeIfAbsent(lastCommand, name -> new LongSummaryStatistics())
                .accept(nanos);
        return answer;
    }

    @Override
    public void reset() throws CardLostException {
        link.reset();
    }

    List<Qualification.CommandTime> times() {
        List<Qualification.CommandTime> times = new ArrayList<>();
        nanosByCommand.forEach((command, nanos) -> times.add(new Qualification.CommandTime(
                command, nanos.getCount(), millis(nanos.getAverage()), millis((double) nanos.getMax()))));
        return times;
    }

    private static double millis(double nanos) {
        return Math.round(nanos / NANOS_A_MILLI * 10) / 10.0;
    }
}
