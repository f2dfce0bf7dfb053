package org.cardwright.station.faults;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;

/** A simulated reader on which the schedule's faults strike. It is also the link to the card that lies on it. */
final class UnsteadyReader implements CardReader, CardLink {
    private static final int STATUS_BYTES = 2;
    private static final int NO_ROW = -1;

    /** An unplugged reader rests for a second, so deep in a lot it is unplugged for only one in so many of its turns. */
    private static final int UNPLUGGINGS_SPARED = 50;

    private final String name;
    private final Pile pile;
    private final Schedule schedule;
    private final Floor floor;
    private final Slot slot;

    private int row = NO_ROW;
    private SplittableRandom dice;
    private Optional<Mishap> mishap = Optional.empty();
    private int exchanges;
    private int mishapAt;
    private int upsetAt;
    private boolean unplugged;
    private boolean strangerLies;

    UnsteadyReader(String name, Pile pile, Schedule schedule, Floor floor) {
        this.name = name;
        this.pile = pile;
        this.schedule = schedule;
        this.floor = floor;
        slot = new Slot(pile.store(), Timing.NONE);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<CardLink> awaitCard(Duration timeout) {
        if (unplugged) {
            unplugged = false;
            throw new Outage(Message.verbatim(name + " is unplugged."));
        }
        if (row == NO_ROW) {
            pile.draw().ifPresent(this::lay);
        }
        if (row == NO_ROW) {
            return Optional.empty();
        }
        int visit = pile.visit(row);
        dice = schedule.dice(place(), visit);
        exchanges = 0;
        mishapAt = 1 + dice.nextInt(pile.longestVisit());
        upsetAt = 1 + dice.nextInt(pile.longestVisit());
        mishap = Schedule.mishap(dice).filter(drawn -> mayStrike(drawn, visit));
        return Optional.of(this);
    }

    private boolean mayStrike(Mishap drawn, int visit) {
        // Where serials go to cards as they come, a rejected card is not taken again, and so could prove nothing.
        if (pile.lot().way() == Lot.Way.AS_THEY_COME && visit > 0) {
            return false;
        }
        return switch (drawn) {
            // A SAM cannot leave its contacts without the reader's switch telling.
            case SWAPPED_UNSEEN -> !pile.lot().profile().chip().isSam();
            case READER_UNPLUGGED -> dice.nextInt(1 + Math.min(row, UNPLUGGINGS_SPARED)) == 0;
            default -> true;
        };
    }

    @Override
    public byte[] atr() {
        return new SimulatedLink(slot).atr();
    }

    @Override
    public void reset() {
        slot.reset();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        if (++exchanges == upsetAt) {
            strikeUpset();
        }
        if (exchanges != mishapAt || mishap.isEmpty()) {
            return deliver(command);
        }
        floor.struck(mishap.get());
        return switch (mishap.get()) {
            case ANSWER_GARBLED -> garble(deliver(command));
            case ANSWER_CUT -> cut(deliver(command));
            case SWAPPED_UNSEEN -> {
                SimulatedCard stranger = pile.stranger();
                floor.stranger(pile.lot(), Uid.of(stranger.uid()));
                slot.insert(stranger);
                strangerLies = true;
                yield deliver(command);
            }
            default -> throw lose(mishap.get(), command);
        };
    }

    private CardLostException lose(Mishap how, byte[] command) throws CardLostException {
        if (how != Mishap.PULLED_BEFORE) {
            deliver(command);
        }
        if (how != Mishap.ANSWER_LOST) {
            strikeUpset();
            int pulled = row;
            Optional<Integer> next = how == Mishap.SWAPPED ? pile.draw() : Optional.empty();
            clear();
            next.ifPresent(this::lay);
            unplugged = how == Mishap.READER_UNPLUGGED;
            if (how != Mishap.CARRIED_OFF) {
                pile.putBack(pulled);
            }
        }
        return new CardLostException();
    }

    private byte[] deliver(byte[] command) throws CardLostException {
        if (mishap.equals(Optional.of(Mishap.SWAPPED)) && exchanges > mishapAt) {
            throw new CardLostException();
        }
        return new SimulatedLink(slot).transmit(command);
    }

    private byte[] garble(byte[] answer) {
        answer[dice.nextInt(answer.length)] ^= (byte) (1 << dice.nextInt(Byte.SIZE));
        return answer;
    }

    private byte[] cut(byte[] answer) {
        int data = answer.length - STATUS_BYTES;
        return data == 0
                ? Arrays.copyOf(answer, 1)
                : Bytes.concat(
                        Arrays.copyOf(answer, dice.nextInt(data)), Arrays.copyOfRange(answer, data, answer.length));
    }

    private void strikeUpset() {
        if (row != NO_ROW) {
            schedule.take(place()).ifPresent(upset -> floor.strike(upset, place()));
        }
    }

    @Override
    public void release() {
        pile.visitTook(exchanges);
        strikeUpset();
        if (strangerLies || (row != NO_ROW && mishap.equals(Optional.of(Mishap.SWAPPED)) && exchanges >= mishapAt)) {
            pile.putBack(row);
        }
        clear();
    }

    @Override
    public void offerAgain() {
        slot.reset();
        if (strangerLies) {
            release();
        }
    }

    @Override
    public boolean exhausted() {
        return row == NO_ROW && pile.isEmpty();
    }

    @Override
    public void close() {
        clear();
    }

    private void lay(int drawn) {
        row = drawn;
        slot.insert(pile.card(drawn));
    }

    private void clear() {
        slot.remove();
        row = NO_ROW;
        strangerLies = false;
    }

    private Schedule.Place place() {
        return new Schedule.Place(pile.lot().number(), row);
    }
}
